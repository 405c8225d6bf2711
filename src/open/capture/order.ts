import type { Route } from './readings.ts';

/** Identical request rows, and the ways in which they can still be read. */
export interface RowGroup {
  readings: Route[][];
}

interface Move<Group> {
  group: Group;
  route: Route;
}

/** Keeps a summary that has no order from taking seconds. */
const MOST_BACKTRACKS = 2000;
/** A backtrack visits every group, so it counts once more for each so many of them. */
const GROUPS_PER_BACKTRACK = 128;

const sameRoute = (a: Route, b: Route): boolean => a.length === b.length && a.every((node, i) => node === b[i]);

/**
 * Finds an order of acquisition that gives every node its rows in the captured order, newest path first.
 * The newest path is at the front of all its nodes, so paths peel off one at a time; this also rules out false readings.
 * Undefined if there is no such order, or the search gives up.
 */
export function orderPaths<Group extends RowGroup>(
  groups: readonly Group[],
  rows: readonly (readonly Group[])[],
): Move<Group>[] | undefined {
  /** For each node, its first row that no path has taken yet. */
  const front = new Uint32Array(rows.length);
  const viable = new Map(groups.map((group) => [group, group.readings]));
  const taken: (Move<Group> & { before: Route[][] })[] = [];
  const choices: { takenCount: number; untried: Move<Group>[] }[] = [];
  const undecided = new Set<Group>();
  const lastRow = rows.map((list) => new Map(list.map((group, row) => [group, row])));
  let toVisit = [...groups];

  function movesOf(group: Group): Move<Group>[] {
    const ready = (viable.get(group) ?? [])
      .flat()
      .filter((route) => route.every((node) => rows[node][front[node]] === group));
    return [...new Map(ready.map((route) => [String(route), { group, route }])).values()];
  }

  /** With one reading, and nothing between the group's rows on these nodes, no other move could be better. */
  function isSafe({ group, route }: Move<Group>): boolean {
    return (
      viable.get(group)?.length === 1 &&
      route.every((node) => rows[node].slice(front[node], lastRow[node].get(group)).every((row) => row === group))
    );
  }

  function take({ group, route }: Move<Group>): void {
    const before = viable.get(group) ?? [];
    taken.push({ group, route, before });
    viable.set(
      group,
      before.flatMap((reading) => {
        const index = reading.findIndex((other) => sameRoute(other, route));
        return index < 0 ? [] : [reading.toSpliced(index, 1)];
      }),
    );
    toVisit.push(group);
    for (const node of route) {
      front[node]++;
      if (front[node] < rows[node].length) toVisit.push(rows[node][front[node]]);
    }
  }

  function rewind(count: number): void {
    for (const { group, route, before } of taken.splice(count).reverse()) {
      viable.set(group, before);
      for (const node of route) front[node]--;
    }
    toVisit = [...groups];
  }

  function takeSafeMoves(): void {
    for (let group = toVisit.pop(); group; group = toVisit.pop()) {
      const moves = movesOf(group);
      const safe = moves.find(isSafe);
      if (safe) take(safe);
      else if (moves.length) undecided.add(group);
      else undecided.delete(group);
    }
  }

  let backtracks = 0;
  while (backtracks < MOST_BACKTRACKS) {
    takeSafeMoves();
    const untried = [...undecided].flatMap(movesOf).reverse();
    if (untried.length) choices.push({ takenCount: taken.length, untried });
    else if (rows.every((list, node) => front[node] === list.length)) return taken;
    else {
      while (choices.at(-1)?.untried.length === 0) choices.pop();
      rewind(choices.at(-1)?.takenCount ?? 0);
      backtracks += 1 + Math.floor(groups.length / GROUPS_PER_BACKTRACK);
    }
    const move = choices.at(-1)?.untried.pop();
    if (!move) return undefined;
    take(move);
  }
  return undefined;
}
