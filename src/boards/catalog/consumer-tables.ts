import {
  nameOf,
  preprocess,
  tableRate,
  timingFromPorches,
  timingFromTotals,
  Unit,
  type Aggregate,
  type Driver,
  type Value,
} from '../../read/index.ts';
import type { DriverTables } from '../board/driver-tables.ts';
import { compact, type Hardware, type Timing } from '../../workspace/index.ts';
import type { KernelTree } from '../tree/kernel-tree.ts';

async function readUnit(tree: KernelTree, name: string): Promise<Unit> {
  await tree.closure(name);
  return new Unit(preprocess((await tree.source(name)) ?? { name, text: '' }, tree.findHeader, {}).tokens);
}

/** Reads the table that each compatible of a driver selects. The tables may be in other files than the match table. */
function byCompatible<Result>(
  driver: Unit,
  read: (unit: Unit, data: Aggregate | undefined) => Result | undefined,
  others: readonly Unit[] = [],
): [string, Result][] {
  const entries = driver.ofType(/^of_device_id$/).flatMap(({ value }) => value.items);
  return entries.flatMap(({ value }): [string, Result][] => {
    const entry = driver.resolve(value);
    const compatible = driver.string(entry, 'compatible');
    const data = driver.field(entry, 'data');
    const unit = others.find(({ variables }) => variables.has(nameOf(data) ?? '')) ?? driver;
    const result = read(unit, unit.resolve(data));
    return compatible && result ? [[compatible, result]] : [];
  });
}

const rowsOf = (unit: Unit, owner: Aggregate | undefined, field: string): Aggregate[] =>
  unit.items(owner, field).flatMap(({ value }) => unit.resolve(value) ?? []);

function fixedVotes(
  unit: Unit,
  rows: Aggregate[],
  avg: string,
  peak: string,
): Pick<Hardware, 'fixed' | 'file'> | undefined {
  const fixed = rows.map((row) => ({
    name: unit.string(row, 'name') ?? '',
    avg: unit.number(row, avg) ?? 0,
    peak: unit.number(row, peak) ?? 0,
  }));
  return fixed.length ? { fixed, file: rows[0].file } : undefined;
}

function readScanout(unit: Unit, data: Aggregate | undefined): Pick<Hardware, 'scanout'> | undefined {
  const figure = (name: string): number => unit.number(data, `perf.${name}`) ?? 0;
  const scanout = {
    percent: figure('bw_inefficiency_factor'),
    peak: figure('min_dram_ib'),
    prefillLines: figure('min_prefill_lines'),
    most: figure('max_bw_high'),
  };
  return scanout.most ? { scanout } : undefined;
}

/** Rows whose fields are given by position. */
const cellsOf = (unit: Unit, owner: Aggregate | undefined, field: string): Value[][] =>
  rowsOf(unit, owner, field).map(({ items }) => items.map(({ value }) => value));

const numbersOf = (unit: Unit, owner: Aggregate | undefined, field: string): number[][] =>
  cellsOf(unit, owner, field).map((row) => row.map((value) => Number(value) || 0));

function readVenus(unit: Unit, data: Aggregate | undefined): Pick<Hardware, 'codec'> {
  const decode = numbersOf(unit, data, 'bw_tbl_dec');
  const encode = numbersOf(unit, data, 'bw_tbl_enc');
  return { codec: compact({ decode, encode, most: unit.number(data, 'max_load') }) };
}

function readIris(unit: Unit, data: Aggregate | undefined): Pick<Hardware, 'codec' | 'fixed'> | undefined {
  const decode = numbersOf(unit, data, 'bw_tbl_dec');
  if (!decode.length) return undefined;
  const fixed = cellsOf(unit, data, 'icc_tbl').map(([name, least]) => ({
    name: typeof name === 'string' ? name : '',
    avg: Number(least) || 0,
    peak: 0,
  }));
  return { codec: compact({ decode, encode: [], most: unit.number(data, 'max_core_mbps') }), fixed };
}

function readTiming(unit: Unit, mode: Aggregate): Timing | undefined {
  const figure = (name: string): number => unit.number(mode, name) ?? 0;
  if (mode.fields.has('hdisplay')) {
    return timingFromTotals({
      width: figure('hdisplay'),
      height: figure('vdisplay'),
      pixels: figure('htotal'),
      lines: figure('vtotal'),
      backLines: figure('vtotal') - figure('vsync_start'),
      kHz: figure('clock'),
    });
  }
  const typical = (name: string): number | undefined => {
    const range = unit.resolve(mode.fields.get(name === 'clock-frequency' ? 'pixelclock' : name.replace('-', '_')));
    return Number(range?.fields.get('typ') ?? range?.items[1]?.value) || undefined;
  };
  return mode.fields.has('hactive') ? timingFromPorches(typical) : undefined;
}

/** How many pointers are followed from a descriptor. It also ends a cycle of them. */
const DEEPEST_MODE = 3;

/** A panel's first mode, wherever its descriptor keeps it. */
function firstTiming(unit: Unit, value: Value | undefined, depth = 0): Timing | undefined {
  const table = unit.resolve(value);
  if (!table || depth > DEEPEST_MODE) return undefined;
  let timing = readTiming(unit, table);
  for (const inner of [...table.fields.values(), ...table.items.map((item) => item.value)])
    timing ??= firstTiming(unit, inner, depth + 1);
  return timing;
}

/** A driver for one panel has no descriptor, and its mode stands alone in the file. */
function readPanel(unit: Unit, data: Aggregate | undefined): Timing | undefined {
  const modes = unit.ofType(/^drm_display_mode$/);
  return firstTiming(unit, data) ?? (modes.length === 1 ? firstTiming(unit, modes[0].value) : undefined);
}

/** Reads the figures that consumer drivers keep for each chip and each panel. */
export async function readConsumerTables(tree: KernelTree): Promise<DriverTables> {
  const unit = (name: string): Promise<Unit> => readUnit(tree, `drivers/${name}`);
  const units = async (folder: string, pattern = /\.c$/): Promise<Unit[]> => {
    const names = (await tree.files.list(`drivers/${folder}`)).filter((name) => pattern.test(name));
    return Promise.all(names.sort().map((name) => readUnit(tree, name)));
  };
  const consumers = [
    ...byCompatible(await unit('gpu/drm/msm/disp/dpu1/dpu_kms.c'), readScanout, [
      await unit('gpu/drm/msm/disp/dpu1/dpu_hw_catalog.c'),
    ]),
    ...byCompatible(await unit('gpu/drm/msm/msm_mdss.c'), (source, data) => {
      const peak = source.number(data, 'reg_bus_bw');
      return peak ? { fixed: [{ name: 'cpu-cfg', avg: 0, peak }] } : undefined;
    }),
    ...byCompatible(await unit('media/platform/qcom/venus/core.c'), readVenus),
    ...byCompatible(
      await unit('media/platform/qcom/iris/iris_probe.c'),
      readIris,
      await units('media/platform/qcom/iris', /platform[^/]*\.c$/),
    ),
    ...byCompatible(await unit('media/platform/qcom/camss/camss.c'), (source, data) =>
      fixedVotes(source, rowsOf(source, data, 'icc_res'), 'icc_bw_tbl.avg', 'icc_bw_tbl.peak'),
    ),
    ...byCompatible(
      await unit('net/ipa/ipa_main.c'),
      (source, data) =>
        fixedVotes(source, rowsOf(source, data, 'power_data.interconnect_data'), 'average_bandwidth', 'peak_bandwidth'),
      await units('net/ipa/data'),
    ),
  ];
  const gears = byCompatible(await unit('phy/qualcomm/phy-qcom-qmp-ufs.c'), (source, data) =>
    Number(/^UFS_HS_G(\d)$/.exec(nameOf(source.field(data, 'max_supported_gear')) ?? '')?.[1]),
  );
  return {
    consumers: Object.fromEntries<DriverTables['consumers'][string]>(consumers),
    gears: Object.fromEntries(gears),
    panels: Object.fromEntries((await units('gpu/drm/panel')).flatMap((source) => byCompatible(source, readPanel))),
  };
}

/** The NoCs whose clock has a frequency table in the tree: the clock driver, and the table. */
const BUS_CLOCKS = new Map([
  ['qcom,msm8974-mmssnoc', ['mmcc-msm8974.c', 'ftbl_mmss_axi_clk']],
  ['qcom,msm8974-ocmemnoc', ['mmcc-msm8974.c', 'ftbl_ocmemnoc_clk']],
  ['qcom,msm8996-mnoc', ['mmcc-msm8996.c', 'ftbl_axi_clk_src']],
  ['qcom,sdm660-mnoc', ['mmcc-sdm660.c', 'ftbl_axi_clk_src']],
]);

export async function withBusRates(tree: KernelTree, driver: Driver): Promise<Driver> {
  const providers = driver.providers.map(async (provider) => {
    const [file, table] = BUS_CLOCKS.get(provider.compatible ?? '') ?? [];
    const unit = file ? await readUnit(tree, `drivers/clk/qcom/${file}`) : undefined;
    const topRate = unit && tableRate(unit, unit.variables.get(table)?.value);
    return topRate ? { ...provider, nodes: provider.nodes.map((node) => ({ ...node, topRate })) } : provider;
  });
  return { ...driver, providers: await Promise.all(providers) };
}
