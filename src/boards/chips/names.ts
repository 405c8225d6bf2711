import { CODENAMES, type Workspace } from '../../workspace/index.ts';
import { withoutCatalog } from '../catalog/catalog.ts';

/**
 * By part number, or by a Jetson's module number. Where one number is sold in several grades, all are named.
 * name-sources.ts says where each was read. A part that is sold under its number has no entry.
 */
export const SALES_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    apq8016: 'Snapdragon 410',
    msm8909: 'Snapdragon 210/212',
    msm8916: 'Snapdragon 410/412',
    msm8929: 'Snapdragon 415',
    msm8937: 'Snapdragon 430',
    msm8939: 'Snapdragon 615/616',
    msm8953: 'Snapdragon 625',
    msm8974: 'Snapdragon 800',
    msm8974pro: 'Snapdragon 801',
    msm8976: 'Snapdragon 652',
    msm8996: 'Snapdragon 820',
    msm8996pro: 'Snapdragon 821',
    sc7180: 'Snapdragon 7c/7c Gen 2',
    sc7280: 'Snapdragon 7c+ Gen 3',
    sc8180x: 'Snapdragon 8cx',
    sc8280xp: 'Snapdragon 8cx Gen 3',
    sda660: 'Snapdragon 660',
    sdm630: 'Snapdragon 630',
    sdm636: 'Snapdragon 636',
    sdm660: 'Snapdragon 660',
    sdm670: 'Snapdragon 670',
    sdm845: 'Snapdragon 845',
    sdm850: 'Snapdragon 850',
    sdx55: 'Snapdragon X55',
    sdx65: 'Snapdragon X65',
    sdx75: 'Snapdragon X75',
    sm4250: 'Snapdragon 460',
    sm6115: 'Snapdragon 662',
    sm6350: 'Snapdragon 690',
    sm6375: 'Snapdragon 695',
    sm7125: 'Snapdragon 720G',
    sm7150: 'Snapdragon 730/730G/732G',
    sm7225: 'Snapdragon 750G',
    sm7325: 'Snapdragon 778G',
    sm8150: 'Snapdragon 855',
    sm8250: 'Snapdragon 865',
    'sm8250-ac': 'Snapdragon 870',
    sm8350: 'Snapdragon 888',
    sm8450: 'Snapdragon 8 Gen 1',
    sm8550: 'Snapdragon 8 Gen 2',
    sm8650: 'Snapdragon 8 Gen 3',
    sm8750: 'Snapdragon 8 Elite',
    x1e78100: 'Snapdragon X Elite',
    x1e80100: 'Snapdragon X Elite',
    imx8mm: 'i.MX 8M Mini',
    imx8mn: 'i.MX 8M Nano',
    imx8mp: 'i.MX 8M Plus',
    imx8mq: 'i.MX 8M Quad',
    mt8183: 'Kompanio 500',
    mt8195: 'Kompanio 1200/1380',
    tegra20: 'Tegra 2',
    tegra30: 'Tegra 3',
    tegra124: 'Tegra K1',
    tegra132: 'Tegra K1',
    tegra194: 'Xavier',
    tegra234: 'Orin',
    'p2972-0000': 'Jetson AGX Xavier',
    'p3668-0000': 'Jetson Xavier NX',
    'p3668-0001': 'Jetson Xavier NX',
    'p3701-0000': 'Jetson AGX Orin',
    'p3701-0008': 'IGX Orin',
    'p3767-0000': 'Jetson Orin NX',
    'p3767-0005': 'Jetson Orin Nano',
  }),
);

/**
 * Boards whose compatibles name a sibling of the chip that they carry. The first two rows follow the boards' file names
 * in Linux, the third the LineageOS wiki, and the last the Renegade Project's and the Pad 5 Windows port's trackers.
 */
const MISNAMED_BOARDS: [board: RegExp, part: string][] = [
  [/lenovo[,-]yoga-c630|samsung[,-]w737/, 'sdm850'],
  [/samsung[,-]fortuna3g/, 'msm8216'],
  [/oneplus3t/, 'msm8996pro'],
  [/xiaomi[,-](?:elish|pipa)/, 'sm8250-ac'],
];

/** Drivers that several well-known chips share. A capture shows only the driver, so it cannot tell them apart. */
const SHARED_DRIVERS = new Set(['msm8939', 'msm8974', 'msm8996', 'sc7180', 'sc7280', 'sdm660', 'sm6115', 'sm6350']);

const PART_NUMBER =
  /^(?:imx\d|(?:apq|exynos|ipq|msm|mt|q[a-z]{2}|s[acm]|sar|sd[amx]|sxr|tegra|x\d[ep])\d\d)\d*[a-z]*(?=-|$)/;
const MODULE_NUMBER = /\bp\d{4}-\d{4}$/;

const withoutMaker = (name: string): string => name.replace(/^[^,]*,|^qcom-/, '');

/** The part number of a board's chip, from the board's id or its compatibles, the most specific first. */
export function partNumberIn(names: readonly string[]): string | undefined {
  const misnamed = MISNAMED_BOARDS.find(([board]) => names.some((name) => board.test(name)));
  return misnamed?.[1] ?? names.map((name) => PART_NUMBER.exec(withoutMaker(withoutCatalog(name)))?.[0]).find(Boolean);
}

/** The name of the module on which a board carries its chip, such as "Jetson Orin Nano". */
export const moduleNameIn = (names: readonly string[]): string | undefined =>
  names.map((name) => SALES_NAMES.get(MODULE_NUMBER.exec(withoutCatalog(name))?.[0] ?? '')).find(Boolean);

/** For evidence that names a driver, and not the chip itself. */
const soleChipOf = (driver = ''): string | undefined =>
  SHARED_DRIVERS.has(driver) ? undefined : SALES_NAMES.get(driver);

function nameOnBoard(compatibles: readonly string[]): string | undefined {
  const part = partNumberIn(compatibles);
  if (part) return moduleNameIn(compatibles) ?? SALES_NAMES.get(part);
  return soleChipOf(compatibles.map((compatible) => CODENAMES.get(withoutMaker(compatible))).find(Boolean));
}

/** The name under which the workspace's chip is sold, where both the chip and that name are known. */
export function salesNameOf({ board, origin }: Workspace): string | undefined {
  if (origin.guess) return undefined;
  if (board?.compatibles.length) return nameOnBoard(board.compatibles);
  const id = withoutCatalog(origin.id ?? '');
  if (origin.kind === 'soc') return SALES_NAMES.get(id);
  return origin.kind === 'capture' || origin.kind === 'trace' ? soleChipOf(CODENAMES.get(id) ?? id) : undefined;
}
