import { EINVAL } from '../../../core/index.ts';
import { MSM_BUS_CLIENT } from '../../../devices/index.ts';
import {
  compact,
  groupBy,
  listOf,
  nameDispenser,
  pathIdFor,
  range,
  unique,
  type ConsumerDoc,
  type NodeDoc,
  type Notice,
  type PathDoc,
  type ProviderDoc,
} from '../../../workspace/index.ts';
import { deviceName } from './device-name.ts';
import {
  cell,
  cells,
  FIRST_UNKNOWN,
  indexByPhandle,
  isEnabled,
  nodeName,
  pathOf,
  pointedAt,
  strings,
  walk,
  type ByPhandle,
  type DtNode,
} from './tree.ts';

/** What a `qcom,msm-bus` device tree says, in the terms of the interconnect framework. */
interface MsmBus {
  providers: ProviderDoc[];
  consumers: ConsumerDoc[];
  paths: PathDoc[];
  notices: Notice[];
}

const ACTIVE_ONLY = 1;
const CELLS_A_VECTOR = 4;

const labelOf = (node: DtNode): string => strings(node, 'label').at(0) || nodeName(node) || 'unnamed';

/** A constant of a missing header has a made-up value, which says nothing. */
const known = (node: DtNode, property: string): number | undefined =>
  cells(node, property).find((value) => value < FIRST_UNKNOWN);

function readPort(port: DtNode, fabric: DtNode, name: string, links: string[]): NodeDoc {
  const factor = (property: string): number | undefined => {
    const percent = known(port, property) || known(fabric, property);
    return percent === 100 ? undefined : percent;
  };
  const rpmIds = compact({ mas_rpm_id: known(port, 'qcom,mas-rpm-id'), slv_rpm_id: known(port, 'qcom,slv-rpm-id') });
  return compact({
    name,
    id: known(port, 'cell-id'),
    links,
    buswidth: known(port, 'qcom,buswidth') || undefined,
    channels: known(port, 'qcom,agg-ports') || undefined,
    abCoeff: factor('qcom,util-fact'),
    ibCoeff: factor('qcom,vrail-comp'),
    priority: known(port, 'qcom,prio') ?? known(port, 'qcom,prio-lvl'),
    memory: /^slv[-_]ebi(?:[-_]ch0)?$/.test(labelOf(port)) || undefined,
    fields: Object.keys(rpmIds).length ? (rpmIds as Record<string, number>) : undefined,
  });
}

function readFabrics(
  nodes: readonly DtNode[],
  byPhandle: ByPhandle,
): { providers: ProviderDoc[]; byId: Map<number, string> } {
  const targets = (node: DtNode, property: string): DtNode[] => pointedAt(node, property, byPhandle);
  const ports = nodes.filter((node) => targets(node, 'qcom,bus-dev').length);
  const uniqueName = nameDispenser('#');
  const uniqueDevice = nameDispenser('#');
  const names = new Map(ports.map((port) => [port, uniqueName(labelOf(port))]));
  const namesOf = (some: readonly DtNode[]): string[] => some.flatMap((port) => names.get(port) ?? []);
  const fabrics = groupBy(ports, (port) => targets(port, 'qcom,bus-dev')[0]);
  const providers = [...fabrics].map(([fabric, members]): ProviderDoc => {
    const bcms = unique(members.flatMap((port) => targets(port, 'qcom,bcms'))).map((bcm) => ({
      name: strings(bcm, 'qcom,bcm-name').at(0) || labelOf(bcm),
      voter: targets(bcm, 'qcom,rscs').map(labelOf).at(0) ?? 'apps_rsc',
      nodes: namesOf(ports.filter((port) => targets(port, 'qcom,bcms').includes(bcm))),
      keepalive: false,
      enableMask: 0,
      voteScale: 1000,
    }));
    return compact({
      device: uniqueDevice(labelOf(fabric).replace(/^fab[-_]/, '')),
      family: 'qcom-msm-bus',
      rules: 'the device tree has qcom,fab-dev',
      nodes: members.map((port) =>
        readPort(port, fabric, names.get(port) ?? '', namesOf(targets(port, 'qcom,connections'))),
      ),
      bcms: bcms.length ? bcms : undefined,
    });
  });
  return { providers, byId: new Map(ports.map((port) => [cell(port, 'cell-id') ?? -1, names.get(port) ?? ''])) };
}

/** The whole groups of a size. What is left over is dropped. */
const inGroupsOf = <Item>(size: number, items: readonly Item[]): Item[][] =>
  range(Math.floor(items.length / size)).map((i) => items.slice(i * size, (i + 1) * size));

const nameOfId = (id: number, byId: ReadonlyMap<number, string>): string =>
  byId.get(id) ?? `id ${id < FIRST_UNKNOWN ? id : 'unknown'}`;

function whyUnresolved(ends: readonly number[], byId: ReadonlyMap<number, string>): PathDoc['unresolved'] {
  const stranger = ends.find((id) => !byId.has(id));
  if (stranger === undefined) return undefined;
  const advice = [...byId.keys()].some((id) => id >= FIRST_UNKNOWN) ? ' Add msm-bus-ids.h, which numbers them.' : '';
  return { errno: EINVAL, reason: `No bus node has the ${nameOfId(stranger, byId)}.${advice}` };
}

/** A client lists cases, each a vector of (master, slave, average, peak) for each path. */
function readClient(
  node: DtNode,
  device: string,
  byId: ReadonlyMap<number, string>,
): { consumer: ConsumerDoc; paths: PathDoc[] } {
  const vectors = inGroupsOf(CELLS_A_VECTOR, cells(node, 'qcom,msm-bus,vectors-KBps'));
  const pathCount = Math.max(cell(node, 'qcom,msm-bus,num-paths') ?? 1, 1);
  const cases = inGroupsOf(pathCount, vectors).slice(0, cell(node, 'qcom,msm-bus,num-cases'));
  const uniqueId = nameDispenser('#');
  const ends = cases.at(0) ?? inGroupsOf(2, cells(node, 'qcom,src-dst-ports'));
  const isActiveOnly = node.properties.has('qcom,msm-bus,active-only') || node.properties.has('qcom,active-only');
  const paths = ends.map(([from, to]): PathDoc => {
    const [src, dst] = [from, to].map((id) => nameOfId(id, byId));
    return compact({
      id: uniqueId(pathIdFor({ device, src, dst })),
      device,
      src,
      dst,
      tag: isActiveOnly ? ACTIVE_ONLY : undefined,
      unresolved: whyUnresolved([from, to], byId),
    });
  });
  const names = strings(node, 'qcom,bus-vector-names');
  const figure = (kBps: number): number => (kBps < FIRST_UNKNOWN ? kBps : 0);
  const points = cases.map((votes, i) => ({
    name: names[i] || `case ${i}`,
    avg: votes.map(([, , avg]) => figure(avg)),
    peak: votes.map(([, , , peak]) => figure(peak)),
  }));
  const hardware = {
    compatibles: [MSM_BUS_CLIENT],
    attached: strings(node, 'qcom,msm-bus,name').at(0) ?? nodeName(node),
    paths: paths.map(({ id }) => id),
    points,
  };
  return {
    consumer: compact({ device, dtPath: pathOf(node), disabled: isEnabled(node) ? undefined : true, hardware }),
    paths,
  };
}

/** Undefined for a tree that has no msm-bus fabrics. */
export function readMsmBus(root: DtNode): MsmBus | undefined {
  const nodes = walk(root);
  if (!nodes.some((node) => node.properties.has('qcom,fab-dev'))) return undefined;
  const { providers, byId } = readFabrics(nodes, indexByPhandle(nodes));
  const uniqueDevice = nameDispenser('#');
  const clients = nodes
    .filter(({ properties }) => properties.has('qcom,msm-bus,vectors-KBps') || properties.has('qcom,src-dst-ports'))
    .map((node) => readClient(node, uniqueDevice(deviceName(node)), byId));
  const avoiding = nodes.filter(({ properties }) => properties.has('qcom,blacklist')).map(labelOf);
  const text = `The routes from ${listOf(avoiding)} avoid the nodes of their qcom,blacklist. That is not followed, so they may differ.`;
  return {
    providers,
    consumers: clients.map(({ consumer }) => consumer),
    paths: clients.flatMap(({ paths }) => paths),
    notices: avoiding.length ? [{ level: 'info', text }] : [],
  };
}
