import { BOOT_FLOOR } from '../../core/index.ts';
import { isMemory, maxOf, range } from '../../workspace/index.ts';
import type { Marks } from '../comparing/marks.ts';
import type { Model } from '../loads/model.ts';

/** The end of a slider whose route has no known ceiling, and the widest link of a graph that has none. */
const UNKNOWN_SLIDER_KBPS = 40_000_000;
const UNKNOWN_WIDTH_KBPS = 8_000_000;
/** Its steps must still be whole kB/s. */
const SHORTEST_SLIDER_KBPS = 1000;

/** A slider ends this many times past its route's tightest limit, and past its tightest known one. */
const REACH = { tightest: 2, known: 1.25 };

/** Where each path's sliders end, so that each can saturate something. It does not depend on the votes. */
export function sliderEnds(model: Model): Float64Array {
  return Float64Array.from(model.graph.routes, (route) => {
    const tightestOf = (nodes: number[]): number =>
      nodes.reduce((least, node) => Math.min(least, model.limit(node).avg), Infinity);
    const tightest = tightestOf(route);
    if (tightest === Infinity) return UNKNOWN_SLIDER_KBPS;
    const known = tightestOf(route.filter((node) => model.ceilings[node].source !== 'assumed'));
    const end = Math.max(tightest * REACH.tightest, known === Infinity ? 0 : known * REACH.known, SHORTEST_SLIDER_KBPS);
    return Math.min(end, BOOT_FLOOR - 1);
  });
}

export function fullWidthKBps(model: Model): number {
  const used = range(model.graph.nodeNames.length).filter(
    (node) => model.network.nodePaths[node].length && model.ceilings[node].source !== 'unknown',
  );
  return maxOf(used, (node) => Math.min(model.limit(node).avg, BOOT_FLOOR)) || UNKNOWN_WIDTH_KBPS;
}

/** Nodes that must not fold away though no path crosses them: the memory, those captured with a load, and marked ones. */
export function nodesToKeep({ workspace, network }: Model, marks?: Marks, also?: ReadonlySet<string>): number[] {
  const loaded = new Set(workspace.captured.filter(({ avg, peak }) => avg || peak).map(({ name }) => name));
  for (const { kind, on } of workspace.measurements ?? []) if (kind === 'traffic') loaded.add(on);
  const { linkFrom, linkTo } = network.graph;
  const linkEnds = new Set(
    range(marks?.links.length ?? 0).flatMap((link) => (marks?.links[link] ? [linkFrom[link], linkTo[link]] : [])),
  );
  return range(network.docs.length).filter((node) => {
    const doc = network.docs[node];
    return (
      !network.nodePaths[node].length &&
      (loaded.has(doc.name) || also?.has(doc.name) || isMemory(doc) || marks?.nodes[node] || linkEnds.has(node))
    );
  });
}
