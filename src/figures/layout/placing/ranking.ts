import { range } from '../../../workspace/index.ts';

export interface Arc {
  from: number;
  to: number;
  /** The number of paths on it, or a fraction for an idle link. */
  weight: number;
}

export const isUsed = ({ weight }: Arc): boolean => weight >= 1;

/** A graph with its cycles broken. */
export interface Flow {
  /** Sources first. */
  order: number[];
  next: number[][];
  previous: number[][];
}

/** Past this much searching, the remaining arcs are kept only if they follow the order found so far. */
const SEARCH_BUDGET = 1_000_000;

function topologicalOrder(next: readonly number[][]): number[] {
  const waiting = new Uint32Array(next.length);
  for (const targets of next) for (const to of targets) waiting[to]++;
  const order = range(next.length).filter((node) => !waiting[node]);
  for (const node of order) {
    for (const to of next[node]) {
      waiting[to]--;
      if (!waiting[to]) order.push(to);
    }
  }
  return order;
}

/** Keeps the heaviest arcs that leave the graph acyclic. */
export function findFlow(count: number, arcs: readonly Arc[]): Flow {
  const next = range(count).map((): number[] => []);
  const previous = range(count).map((): number[] => []);
  const visited = new Uint32Array(count);
  let visit = 0;
  let spent = 0;
  let position: Uint32Array | undefined;
  const reaches = (from: number, target: number): boolean => {
    const stack = previous[target].length ? [from] : [];
    visit++;
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (node === target) return true;
      spent += next[node].length;
      for (const to of next[node]) {
        if (visited[to] !== visit) stack.push(to);
        visited[to] = visit;
      }
    }
    return false;
  };
  for (const { from, to } of arcs.toSorted((a, b) => b.weight - a.weight)) {
    if (spent > SEARCH_BUDGET && !position) {
      position = new Uint32Array(count);
      for (const [index, node] of topologicalOrder(next).entries()) position[node] = index;
    }
    if (from === to) continue;
    const turnsBack = position ? position[from] > position[to] : reaches(to, from);
    if (turnsBack) continue;
    next[from].push(to);
    previous[to].push(from);
  }
  return { order: topologicalOrder(next), next, previous };
}

/** An order in which each node comes right after those that feed it. */
export function feedersFirst({ order, next, previous }: Flow): number[] {
  const seen = new Set<number>();
  const stack = order.filter((node) => !next[node].length);
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    if (seen.has(node)) continue;
    seen.add(node);
    for (const from of previous[node]) stack.push(from);
  }
  return [...seen].reverse();
}

/** Where each node starts, if it follows all before it. Those that `movesUp` allows then close up to what they feed. */
export function startsAlong(
  { order, next, previous }: Flow,
  lengthOf: (node: number) => number,
  movesUp: (node: number) => boolean,
): number[] {
  const starts = new Array<number>(order.length).fill(0);
  for (const node of order)
    starts[node] = previous[node].reduce((start, from) => Math.max(start, starts[from] + lengthOf(from)), 0);
  for (const node of order.toReversed()) {
    if (next[node].length && movesUp(node))
      starts[node] = next[node].reduce((start, to) => Math.min(start, starts[to]), Infinity) - lengthOf(node);
  }
  return starts;
}
