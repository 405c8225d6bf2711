import type { MemoryDoc } from '../../workspace/index.ts';

export interface MemorySpec extends MemoryDoc {
  /** Where the figures were read. */
  reference: string;
  /** Why the kernel's own figures differ, or what else is true of this chip. */
  note?: string;
  /** The driver counts the bus at twice its width and half its clock. */
  halfRate?: boolean;
  /** No source was found for this chip, so it counts as assumed. */
  guess?: boolean;
}

/** "4x16" is four channels of 16 bits. */
function spec(
  type: string,
  rate: number,
  shape: string,
  reference: string,
  more: Partial<MemorySpec> = {},
): MemorySpec {
  const [channels, bits] = shape.split('x').map(Number);
  return { type, rate, channels, bits: channels * bits, reference, ...more };
}

const points = (file: string): string => `the highest memory operating point in Linux's ${file}`;
const nanoReview = (chip: string): string => `NanoReview's table for the Snapdragon ${chip}`;
const jetson = (module: string): string => `NVIDIA's figures for the ${module}, in Ultralytics' Jetson guide`;
const emc = (chip: string): string => `the fastest EMC operating point in Linux's ${chip}-peripherals-opp.dtsi`;

const IN_MEBIBYTES = "The monitor's operating points read 5% low, as they would if they were MiB/s written as kB/s.";
const ONE_CHANNEL =
  'The driver lists one channel where the chip has two, so it asks for twice the clock that an average needs.';
const FASTEST_GRADE = 'That is the fastest grade of the chip; a board may have slower memory.';
const OVER_ASKS = 'The driver asks for the top clock well before the bus is full.';
const ANAND_8974 = 'AnandTech, "The Difference Between Snapdragon 800 and 801"';
const LAUNCH_660 = "Qualcomm's launch figures for the Snapdragon 660 and 630, with NanoReview's width";
const LAUNCH_8GEN3 = "Qualcomm's launch figures for the Snapdragon 8 Gen 3 and 8 Gen 2, as Droidholic reports them";
const SM6350_POINTS =
  "The CPUs' operating points in sm6350.dtsi multiply the clock by 16 B where a channel has 4, so they ask for four times too much.";
const EXYNOS = spec('LPDDR2', 800, '2x32', "Notebookcheck's page on the Exynos 4412", { note: OVER_ASKS });

/** By the part of a compatible after the vendor: a board's or a module's first, then its chip's. */
export const MEMORY_SPECS = new Map<string, MemorySpec>(
  Object.entries({
    msm8909: spec('LPDDR3', 1066, '1x32', "no source was found; these are the MSM8916's figures", { guess: true }),
    msm8916: spec('LPDDR3', 1066, '1x32', "96Boards' specification of the DragonBoard 410c"),
    msm8929: spec('LPDDR3', 1333, '1x32', "Notebookcheck's page on the Snapdragon 415", { halfRate: true }),
    msm8937: spec('LPDDR3', 1600, '1x32', `${nanoReview('435')}, a version of this chip`),
    msm8939: spec('LPDDR3', 1600, '1x32', 'published comparisons of the Snapdragon 615 and 616', {
      halfRate: true,
      note: 'Notebookcheck gives two channels, and others one; the driver lists one.',
    }),
    msm8953: spec('LPDDR3', 1866, '1x32', nanoReview('625')),
    msm8974: spec('LPDDR3', 1600, '2x32', ANAND_8974, { note: ONE_CHANNEL }),
    msm8974pro: spec('LPDDR3', 1866, '2x32', ANAND_8974, { note: ONE_CHANNEL }),
    msm8976: spec('LPDDR3', 1866, '2x32', "TopCPU's table for the Snapdragon 652", { halfRate: true }),
    msm8996: spec('LPDDR4', 3732, '2x32', "PhoneDB's data sheet of the APQ8096", { note: ONE_CHANNEL }),
    qcm2290: spec('LPDDR4X', 3608, '2x16', points('qcm2290.dtsi')),
    qcm6490: spec('LPDDR5', 6400, '2x16', `${nanoReview('778G')}, a version of this chip`, {
      note: "The kernel's operating points end at 2133 MHz, for boards with LPDDR4X. Choose that if yours has it.",
    }),
    sa8540p: spec('LPDDR5', 6400, '8x16', points('sc8280xp.dtsi'), { note: IN_MEBIBYTES }),
    sa8775p: spec('LPDDR5', 6400, '8x16', points('sa8775p.dtsi'), { note: IN_MEBIBYTES }),
    sc7180: spec('LPDDR4X', 4266, '2x16', points('sc7180.dtsi')),
    sc7280: spec('LPDDR4X', 4266, '2x16', points('sc7280.dtsi'), { note: 'The chip also takes LPDDR5-6400.' }),
    sc8180x: spec('LPDDR4X', 4184, '8x16', points('sc8180x.dtsi')),
    sc8280xp: spec(
      'LPDDR4X',
      4266,
      '8x16',
      "the LPDDR4X of Microsoft's Windows Dev Kit 2023, at its step in Linux's sc8280xp.dtsi",
      {
        note: "The monitor's two highest operating points are for LPDDR5.",
      },
    ),
    sdm630: spec('LPDDR4', 2666, '2x16', LAUNCH_660, { note: ONE_CHANNEL }),
    sdm636: spec('LPDDR4', 2666, '2x16', "no source was found; these are the SDM630's figures", { guess: true }),
    sdm660: spec('LPDDR4', 3732, '2x16', LAUNCH_660, { note: ONE_CHANNEL }),
    sdm670: spec('LPDDR4X', 3732, '2x16', nanoReview('670'), { note: "The CPUs' operating points stop at 1555 MHz." }),
    sdm845: spec('LPDDR4X', 3608, '4x16', points('sdm845.dtsi')),
    sm6115: spec('LPDDR4X', 3608, '2x16', points('sm6115.dtsi')),
    sm6350: spec(
      'LPDDR4X',
      3732,
      '2x16',
      "Qualcomm's launch figures for the Snapdragon 690, as Geektopia reports them",
      { note: SM6350_POINTS },
    ),
    sm7150: spec('LPDDR4X', 3732, '2x16', 'a published benchmark of the Snapdragon 730G'),
    sm7225: spec('LPDDR4X', 4184, '2x16', points('sm6350.dtsi'), { note: SM6350_POINTS }),
    sm8150: spec('LPDDR4X', 4266, '4x16', "PhoneDB's data sheet of the SM8150-AC", {
      note: "The kernel's top step is 2092 MHz.",
    }),
    sm8250: spec('LPDDR5', 5472, '4x16', points('sm8250.dtsi'), { note: 'The chip also takes LPDDR4X-4266.' }),
    sm8350: spec('LPDDR5', 6400, '4x16', nanoReview('888')),
    sm8450: spec('LPDDR5', 6400, '4x16', nanoReview('8 Gen 1')),
    sm8550: spec('LPDDR5X', 8400, '4x16', LAUNCH_8GEN3, { note: IN_MEBIBYTES }),
    sm8650: spec('LPDDR5X', 9600, '4x16', LAUNCH_8GEN3, {
      note: "The monitor's operating points are the SM8550's, and stop short of this.",
    }),
    x1e80100: spec('LPDDR5X', 8448, '8x16', points('x1e80100.dtsi')),
    imx8mm: spec('LPDDR4', 3000, '1x32', `${points('imx8mm-evk.dts')}, with the width in bytesatwork's module manual`),
    imx8mn: spec(
      'LPDDR4',
      3200,
      '1x16',
      `${points('imx8mn-beacon-som.dtsi')}, with the width of Digi's ConnectCore 8M Nano`,
      { note: OVER_ASKS },
    ),
    imx8mp: spec('LPDDR4', 4000, '1x32', "NXP's figures for the i.MX 8M Plus, as its users' documents quote them", {
      note: 'The chip also takes DDR4-3200.',
    }),
    imx8mq: spec('LPDDR4', 3200, '1x32', `${points('imx8mq-evk.dts')}; the width is taken from the 8M Mini`, {
      note: OVER_ASKS,
    }),
    mt8183: spec('LPDDR4X', 3600, '2x16', "the fastest rate in coreboot's memory set-up for the MT8183"),
    mt8195: spec('LPDDR4X', 4266, '4x16', "MediaTek's launch figures for the MT8195, as Tweakers reports them"),
    exynos4212: { ...EXYNOS, reference: `${EXYNOS.reference}, with which this chip shares its bus tables` },
    exynos4412: EXYNOS,
    tegra20: spec('DDR2', 760, '1x32', emc('tegra20'), { note: FASTEST_GRADE }),
    tegra30: spec('DDR3', 1800, '1x32', emc('tegra30'), { note: FASTEST_GRADE }),
    tegra124: spec('DDR3L', 2400, '1x64', emc('tegra124'), { note: FASTEST_GRADE }),
    tegra194: spec('LPDDR4X', 4266, '16x16', jetson('Jetson AGX Xavier')),
    'p3509-0000+p3668-0000': spec('LPDDR4X', 3732, '8x16', jetson('Jetson Xavier NX')),
    'p3509-0000+p3668-0001': spec('LPDDR4X', 3732, '8x16', jetson('Jetson Xavier NX')),
    tegra234: spec('LPDDR5', 6400, '16x16', jetson('Jetson AGX Orin')),
    'p3767-0000': spec('LPDDR5', 6400, '8x16', jetson('Jetson Orin NX')),
    'p3767-0005': spec('LPDDR5', 4266, '8x16', jetson('Jetson Orin Nano'), {
      note: 'Its "Super" mode runs at 6400 MT/s.',
    }),
  }),
);
