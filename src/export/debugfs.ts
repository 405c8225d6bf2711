import { printedName, remember, type Network } from '../workspace/index.ts';

const column = (value: number): string => ` ${String(value).padStart(12)}`;

const FIRST_DYNAMIC_ID = 100_000;

/** Only a board gives a provider the device name that the kernel appends, and with it a label apart from that name. */
function debugfsName(network: Network, node: number): string {
  const name = printedName(network.docs[node]);
  const { dynamicIds, device, label } = network.providerOf(node);
  return dynamicIds && label && !name.includes('@') ? `${name}@${device}` : name;
}

/** `interconnect_summary`, byte for byte. */
export function printSummary(network: Network): string {
  const lines = [` ${'node'.padEnd(38)}tag${'avg'.padStart(13)}${'peak'.padStart(13)}`, '-'.repeat(68)];
  network.nodes.forEach((node, index) => {
    const { avg, peak } = network.reading(index);
    lines.push(debugfsName(network, index).padEnd(42) + column(avg) + column(peak));
    for (const request of node.requests.toReversed()) {
      const values = request.enabled ? [request.tag, request.avg, request.peak] : [request.tag, 0, 0];
      lines.push(`  ${request.device.padEnd(27)}${values.map(column).join('')}`);
    }
  });
  return `${lines.join('\n')}\n`;
}

/** The id of each node: its own, or the lowest that is free. */
function nodeIds({ docs, providers }: Network): (name: string) => number {
  const taken = new Set(docs.flatMap(({ id, links }) => [id, ...links]));
  const ids = new Map<string, number>();
  const used = new Set<number>();
  for (const { name, id } of docs) {
    if (id === undefined || used.has(id)) continue;
    used.add(id);
    ids.set(name, id);
  }
  let next = providers.some(({ dynamicIds }) => dynamicIds) ? FIRST_DYNAMIC_ID : 0;
  const takeFreeId = (): number => {
    while (taken.has(next)) next++;
    taken.add(next);
    return next;
  };
  return (name) => remember(ids, name, takeFreeId);
}

/** `interconnect_graph`, byte for byte. `escape` is applied to each name. */
export function printGraph(network: Network, escape = (name: string): string => name): string {
  const idOf = nodeIds(network);
  const label = (link: string | number): string => {
    if (typeof link === 'number') return `${link}:(null)`;
    const node = network.indexOf.get(link);
    return `${idOf(link)}:${node === undefined ? '(null)' : escape(debugfsName(network, node))}`;
  };
  const lines = ['digraph {', '\trankdir = LR', '\tnode [shape = record]'];
  const between: string[] = [];
  network.providers.forEach(({ device, nodes }, provider) => {
    lines.push(`\tsubgraph cluster_${provider + 1} {`, `\t\tlabel = "${escape(device)}"`);
    nodes.forEach(({ name }, offset) => {
      const { avg, peak } = network.reading(network.graph.providers[provider].first + offset);
      lines.push(
        `\t\t"${label(name)}" [label="${label(name)}`,
        `\t\t\t|avg_bw=${avg}kBps`,
        `\t\t\t|peak_bw=${peak}kBps"]`,
      );
    });
    for (const { name, links } of nodes) {
      for (const link of links) {
        const within =
          typeof link === 'string' && network.graph.nodeProvider[network.indexOf.get(link) ?? -1] === provider;
        const edge = `"${label(name)}" -> "${label(link)}"`;
        if (within) lines.push(`\t\t${edge}`);
        else between.push(`\t${edge}`);
      }
    }
    lines.push('\t}');
  });
  return [...lines, ...between, '}'].join('\n');
}
