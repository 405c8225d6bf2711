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
  isEnabled,
  nodeName,
  pathOf,
  phandleOf,
  strings,
  walk,
  type DtNode,
} from './tree.ts';

/** What a `qcom,msm-bus` device tree says, in the terms of the interconnect framework. */
export interface MsmBus {
  providers: ProviderDoc[];
  consumers: ConsumerDoc[];
  paths: PathDoc[];
  notices: Notice[];
}

const ACTIVE_ONLY = 1;
const CELLS_A_VECTOR = 4;

const labelOf = (node: DtNode): string => strings(node, 'label').at(0) || nodeName(node) || 'unnamed';

function readFabrics(
  nodes: readonly DtNode[],
  byPhandle: ByPhandle,
): { providers: ProviderDoc[]; byId: Map<number, string> } {
  const pointedAt = (node: DtNode, property: string): DtNode[] =>
    cells(node, property).flatMap((phandle) => byPhandle.get(phandle) ?? []);
  const ports = nodes.filter((node) => pointedAt(node, 'qcom,bus-dev').length);
  const [uniqueName, uniqueDevice] = [nameDispenser('#'), nameDispenser('#')];
  const names = new Map(ports.map((port) => [port, uniqueName(labelOf(port))]));
  const providers = [...groupBy(ports, (port) => pointedAt(port, 'qcom,bus-dev')[0])].map(
    ([fabric, members]): ProviderDoc => {
      const docs = members.map((port): NodeDoc => {
        const known = (node: DtNode, property: string): number | undefined =>
          cells(node, property).find((value) => value < FIRST_UNKNOWN);
        const factor = (property: string): number | undefined =>
          [known(port, property) || known(fabric, property)].find((percent) => percent !== 100);
        const rpmIds = compact({
          mas_rpm_id: known(port, 'qcom,mas-rpm-id'),
          slv_rpm_id: known(port, 'qcom,slv-rpm-id'),
        });
        return compact({
          name: names.get(port) ?? '',
          id: known(port, 'cell-id'),
          links: pointedAt(port, 'qcom,connections').flatMap((target) => names.get(target) ?? []),
          buswidth: known(port, 'qcom,buswidth') || undefined,
          channels: known(port, 'qcom,agg-ports') || undefined,
          abCoeff: factor('qcom,util-fact'),
          ibCoeff: factor('qcom,vrail-comp'),
          priority: known(port, 'qcom,prio') ?? known(port, 'qcom,prio-lvl'),
          memory: /^slv[-_]ebi(?:[-_]ch0)?$/.test(labelOf(port)) || undefined,
          fields: Object.keys(rpmIds).length ? (rpmIds as Record<string, number>) : undefined,
        });
      });
      const bcms = unique(members.flatMap((port) => pointedAt(port, 'qcom,bcms'))).map((bcm) => ({
        name: strings(bcm, 'qcom,bcm-name').at(0) || labelOf(bcm),
        voter: pointedAt(bcm, 'qcom,rscs').map(labelOf).at(0) ?? 'apps_rsc',
        nodes: ports
          .filter((port) => pointedAt(port, 'qcom,bcms').includes(bcm))
          .flatMap((port) => names.get(port) ?? []),
        keepalive: false,
        enableMask: 0,
        voteScale: 1000,
      }));
      const device = uniqueDevice(labelOf(fabric).replace(/^fab[-_]/, ''));
      return compact({
        device,
        family: 'qcom-msm-bus',
        rules: 'the device tree has qcom,fab-dev',
        nodes: docs,
        bcms: bcms.length ? bcms : undefined,
      });
    },
  );
  return { providers, byId: new Map(ports.map((port) => [cell(port, 'cell-id') ?? -1, names.get(port) ?? ''])) };
}

/** A client lists cases, each a vector of (master, slave, average, peak) for each path. */
function readClient(
  node: DtNode,
  device: string,
  byId: ReadonlyMap<number, string>,
): { consumer: ConsumerDoc; paths: PathDoc[] } {
  const words = cells(node, 'qcom,msm-bus,vectors-KBps');
  const vectors = range(Math.floor(words.length / CELLS_A_VECTOR)).map((i) =>
    words.slice(i * CELLS_A_VECTOR, (i + 1) * CELLS_A_VECTOR),
  );
  const width = Math.max(cell(node, 'qcom,msm-bus,num-paths') ?? 1, 1);
  const cases = range(
    Math.min(cell(node, 'qcom,msm-bus,num-cases') ?? Infinity, Math.floor(vectors.length / width)),
  ).map((i) => vectors.slice(i * width, (i + 1) * width));
  const uniqueId = nameDispenser('#');
  const ends =
    cases.at(0) ??
    range(cells(node, 'qcom,src-dst-ports').length >> 1).map((i) => cells(node, 'qcom,src-dst-ports').slice(2 * i));
  const isActiveOnly = node.properties.has('qcom,msm-bus,active-only') || node.properties.has('qcom,active-only');
  const paths = ends.map(([from, to]): PathDoc => {
    const [src, dst] = [from, to].map((id) => byId.get(id) ?? `id ${id < FIRST_UNKNOWN ? id : 'unknown'}`);
    const stranger = [from, to].findIndex((id) => !byId.has(id));
    const unresolved =
      stranger < 0
        ? undefined
        : {
            errno: EINVAL,
            reason: `No bus node has the ${[src, dst][stranger]}.${[...byId.keys()].some((id) => id >= FIRST_UNKNOWN) ? ' Add msm-bus-ids.h, which numbers them.' : ''}`,
          };
    return compact({
      id: uniqueId(pathIdFor({ device, src, dst })),
      device,
      src,
      dst,
      tag: isActiveOnly ? ACTIVE_ONLY : undefined,
      unresolved,
    });
  });
  const names = strings(node, 'qcom,bus-vector-names');
  const figure = (kBps: number): number => (kBps < FIRST_UNKNOWN ? kBps : 0);
  const points = cases.map((own, i) => ({
    name: names[i] || `case ${i}`,
    avg: own.map((vector) => figure(vector[2])),
    peak: own.map((vector) => figure(vector[3])),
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
  const { providers, byId } = readFabrics(
    nodes,
    new Map(nodes.flatMap((node) => (phandleOf(node) ? [[phandleOf(node) ?? 0, node] as const] : []))),
  );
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
