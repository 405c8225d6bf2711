import type { Bandwidth } from '../../../core/index.ts';
import { compact, nameDispenser, unique, type ConsumerDoc, type Place, type Timing } from '../../../workspace/index.ts';
import { deviceName, isCpu } from './device-name.ts';
import { hardwareOf } from './hardware.ts';
import { highestKHz, highestTimedKHz, slowestGradeKHz, whyTableIsRefused } from './operating-points.ts';
import { panelFacts } from './panels.ts';
import { assignedRate, specifiers, type ByPhandle } from './references.ts';
import {
  cell,
  cells,
  isEnabled,
  nodeName,
  pathOf,
  phandleOf,
  strings,
  walk,
  type DtNode,
  type WrittenCell,
} from './tree.ts';

/** A provider's place in `BoardFacts.providers`, then its specifier cells. */
export type Endpoint = number[];

export interface ProviderFacts {
  /** From source. */
  label?: string;
  registerBytes?: number;
  device: string;
  compatibles: string[];
  cells?: number;
  disabled?: boolean;
  /** The highest opp-hz of each enabled device that it may scale (0 if it has no table), by the property that points there; "" is itself. */
  scales?: Record<string, number>;
  /** The top of the slowest speed grade, where its own table depends on the grade. */
  slowestKHz?: number;
  /** The rate in kHz that some assigned-clock-rates gives its first clock. */
  assignedKHz?: number;
  /** Of a vendor's kernel. */
  vendor?: boolean;
  stub?: boolean;
  disabledVoters?: string[];
  exynos?: { name: string; clockRatio?: number; parent?: number };
}

export interface ConsumerFacts extends ConsumerDoc {
  endpoints: Endpoint[];
  names: string[];
  /** For each path, its distinct operating points. Only a catalog from before `hardware` has them. */
  opps?: Bandwidth[][];
  /** Why its `interconnects` does not parse. */
  problem?: string;
  /** From source: where its two properties are, and how each endpoint's index was written. */
  written?: { paths: Place; names?: Place; ends: WrittenCell[] };
  refusedTable?: Place & { cause: string };
}

/** All that a device tree says about interconnects, before any driver is consulted. The catalog stores this. */
export interface BoardFacts {
  model: string;
  compatibles: string[];
  providers: ProviderFacts[];
  consumers: ConsumerFacts[];
  /** The compatibles of each enabled node that may be a panel. `withTables` settles which it is. */
  panels?: string[];
  panel?: Timing;
  /** From source: the nodes that have no interconnects, though another with their compatible has. */
  pathless?: (Place & Pick<ConsumerDoc, 'device' | 'dtPath'> & { compatible: string })[];
}

function kindOf(node: DtNode): ConsumerDoc['kind'] {
  const compatible = strings(node, 'compatible').join(' ');
  if (isCpu(node)) return 'cpu';
  if (nodeName(node) === 'gpu' || compatible.includes('adreno')) return 'gpu';
  return /bwmon|actmon/.test(compatible) ? 'monitor' : undefined;
}

const isExynosBus = (node: DtNode): boolean =>
  strings(node, 'compatible').includes('samsung,exynos-bus') && node.properties.has('#interconnect-cells');

const placeOf = ({ file, line }: Place = {}): Place => ({ file, line });

function writtenOf(node: DtNode, entries: readonly { args: number[] }[]): ConsumerFacts['written'] {
  const [paths, names] = [node.written?.get('interconnects'), node.written?.get('interconnect-names')];
  if (!paths) return undefined;
  let at = 0;
  const ends = entries.map(({ args }) => {
    at += 1 + args.length;
    return paths.cells?.[at - args.length - (args.length ? 0 : 1)] ?? placeOf(paths);
  });
  return { paths: placeOf(paths), names: names && placeOf(names), ends };
}

/** What a compiled tree would give. */
export const withoutSource = (facts: BoardFacts): BoardFacts =>
  compact({
    ...facts,
    pathless: undefined,
    providers: facts.providers.map((provider) => compact({ ...provider, label: undefined })),
    consumers: facts.consumers.map((consumer) =>
      compact({
        ...consumer,
        written: undefined,
        refusedTable: consumer.refusedTable && { cause: consumer.refusedTable.cause },
      }),
    ),
  });

export function boardFacts(root: DtNode): BoardFacts {
  const nodes = walk(root);
  const byPhandle: ByPhandle = new Map();
  for (const node of nodes) {
    const phandle = phandleOf(node);
    if (phandle) byPhandle.set(phandle, node);
  }
  const providerNodes = nodes.filter((node) => cell(node, '#interconnect-cells') !== undefined);
  const providerIndex = new Map(providerNodes.map((node, index) => [node, index]));
  const endpointsOf = (node: DtNode): ReturnType<typeof specifiers> =>
    specifiers(node, 'interconnects', '#interconnect-cells', byPhandle);
  const listed = (items: string[]): string[] | undefined => (items.length ? items : undefined);
  const [uniqueProvider, uniqueConsumer] = [nameDispenser('#'), nameDispenser('#')];

  const providers = providerNodes.map((node): ProviderFacts => {
    const timedKHz = highestTimedKHz(node);
    const pointedAt = [...node.properties.keys()]
      .filter((name) => name.startsWith('fsl,'))
      .map((name) => [name, byPhandle.get(cell(node, name) ?? 0)] as const);
    const scales = [['', node] as const, ...pointedAt].flatMap(([name, target]) =>
      target && isEnabled(target)
        ? [[name, Math.min(highestKHz(target, byPhandle), (!name && timedKHz) || Infinity)] as const]
        : [],
    );
    const parent = endpointsOf(node).entries.at(0)?.target;
    return compact({
      device: uniqueProvider(deviceName(node)),
      label: node.labels?.at(0),
      registerBytes:
        cells(node, 'reg').length > 1
          ? cells(node, 'reg').at(
              (cell(node.parent ?? node, '#address-cells') ?? 1) + (cell(node.parent ?? node, '#size-cells') ?? 1) - 1,
            )
          : undefined,
      compatibles: strings(node, 'compatible'),
      cells: cell(node, '#interconnect-cells'),
      disabled: isEnabled(node) ? undefined : true,
      scales: scales.some(([name, kHz]) => name || kHz) ? Object.fromEntries(scales) : undefined,
      slowestKHz: timedKHz ? undefined : slowestGradeKHz(node, byPhandle),
      assignedKHz: assignedRate(node, nodes, byPhandle),
      vendor: strings(node, 'qcom,bcm-voter-names').includes('hlos') || undefined,
      stub: node.properties.has('qcom,stub') || undefined,
      disabledVoters: listed(strings(node, 'qcom,disabled-voters')),
      exynos: isExynosBus(node)
        ? compact({
            name: nodeName(node) || 'bus',
            clockRatio: cell(node, 'samsung,data-clock-ratio'),
            parent: parent && providerIndex.get(parent),
          })
        : undefined,
    });
  });

  const consumers = nodes
    .filter((node) => node.properties.has('interconnects') && !isExynosBus(node))
    .map((node): ConsumerFacts => {
      const { entries, problem } = endpointsOf(node);
      const names = strings(node, 'interconnect-names');
      const describe = ({ target, args }: (typeof entries)[number]): string =>
        [deviceName(target), ...args.map((arg) => `0x${arg.toString(16)}`)].join(' ');
      // The DMA code takes the first endpoint of the entry with this name.
      const dmaAt = names.indexOf('dma-mem');
      const dmaMem = dmaAt < 0 ? undefined : entries.at(entries.length === names.length ? dmaAt : dmaAt * 2);
      return compact({
        device: uniqueConsumer(deviceName(node)),
        dtPath: pathOf(node),
        kind: kindOf(node),
        disabled: isEnabled(node) ? undefined : true,
        dmaMem: dmaMem && describe(dmaMem),
        iommus: listed(specifiers(node, 'iommus', '#iommu-cells', byPhandle).entries.map(describe)),
        memoryControllers: listed(
          unique(
            cells(node, 'memory-controllers')
              .flatMap((phandle) => byPhandle.get(phandle) ?? [])
              .map(deviceName),
          ),
        ),
        endpoints: problem ? [] : entries.map(({ target, args }) => [providerIndex.get(target) ?? 0, ...args]),
        names,
        hardware: entries.length > 1 ? hardwareOf(node, byPhandle) : undefined,
        problem,
        written: writtenOf(node, entries),
        refusedTable: problem ? undefined : whyTableIsRefused(node, byPhandle, entries.length >> 1),
      });
    });
  const withPaths = new Set(consumers.map(({ hardware }) => hardware?.compatibles[0]));
  const pathless = nodes
    .filter(
      (node) =>
        node.written?.has('compatible') &&
        !node.properties.has('interconnects') &&
        withPaths.has(strings(node, 'compatible')[0]),
    )
    .map((node) => ({
      ...placeOf(node.written?.get('compatible')),
      device: deviceName(node),
      dtPath: pathOf(node),
      compatible: strings(node, 'compatible')[0],
    }));
  const model = strings(root, 'model').at(0) ?? '';
  return {
    model,
    compatibles: strings(root, 'compatible'),
    providers,
    consumers,
    ...panelFacts(nodes),
    ...(pathless.length > 0 && { pathless }),
  };
}
