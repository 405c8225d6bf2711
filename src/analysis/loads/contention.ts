import { groupBy, range, sumOf } from '../../workspace/index.ts';
import { Level } from './loads.ts';
import type { Model } from './model.ts';

/** Above any priority that a node can have. */
const REAL_TIME_LEAD = 2 ** 32;

/** The cap at which the demands, each cut to it, add up to `capacity`; Infinity if they all fit. */
function waterLevel(sortedDemands: readonly number[], capacity: number): number {
  let left = capacity;
  for (const [served, demand] of sortedDemands.entries()) {
    const even = left / (sortedDemands.length - served);
    if (demand > even) return Math.max(even, 0);
    left -= demand;
  }
  return Infinity;
}

/**
 * An estimate of the average that each path would get: real-time flows first, then by the priority of its
 * source, then max-min fair.
 * Real arbiters differ, and the kernel models none of this.
 */
export function contentionShares(model: Model, realTimeFirst = true): number[] {
  const { graph, loads, network } = model;
  const asked = loads.paths.avg;
  const shares = Array.from(asked);
  const crossing = (node: number): number[] => model.countedAt(node).filter((path) => asked[path] > 0);
  const scarce = range(graph.nodeNames.length)
    .filter((node) => loads.nodes.level[node] >= Level.pinned)
    .map((node) => ({ paths: crossing(node).sort((a, b) => asked[a] - asked[b]), capacity: model.limit(node).avg }))
    .filter(({ paths, capacity }) => sumOf(paths, (path) => asked[path]) > capacity);
  const { consumers, paths: docs } = model.workspace;
  const urgent = new Set(consumers.filter(({ realTime }) => realTime && realTimeFirst).map(({ device }) => device));
  const priorityOf = (path: number): number =>
    (network.docs[graph.routes[path][0]].priority ?? 0) + (urgent.has(docs[path].device) ? REAL_TIME_LEAD : 0);
  const classes = groupBy(new Set(scarce.flatMap(({ paths }) => paths)), priorityOf);
  const settled = new Set<number>();
  for (const priority of [...classes.keys()].sort((a, b) => b - a)) {
    const members = new Set(classes.get(priority));
    const levelAt = ({ paths, capacity }: (typeof scarce)[number]): number =>
      waterLevel(
        paths.filter((path) => members.has(path) && !settled.has(path)).map((path) => asked[path]),
        capacity - sumOf(paths, (path) => (settled.has(path) ? shares[path] : 0)),
      );
    // Levels only rise as paths settle, so a node whose level is still the lowest in the queue is the next to fill.
    const queue = scarce.map((node) => ({ node, level: levelAt(node) })).sort((a, b) => b.level - a.level || 0);
    for (let next = queue.pop(); next; next = queue.pop()) {
      const level = levelAt(next.node);
      if (level === Infinity) continue;
      if (level > (queue.at(-1)?.level ?? Infinity)) {
        const place = queue.findIndex((each) => each.level < level);
        queue.splice(place, 0, { node: next.node, level });
        continue;
      }
      for (const path of next.node.paths) {
        if (!members.has(path) || settled.has(path)) continue;
        shares[path] = Math.min(asked[path], Math.floor(level));
        settled.add(path);
      }
    }
    for (const path of members) settled.add(path);
  }
  return shares;
}
