import { append, sumOf } from '../../workspace/index.ts';

/** Node indices, from source to destination. */
export type Route = number[];

export interface RouteJudge {
  links: readonly (readonly number[])[];
  /** Whether the kernel's search could have found it. */
  isShortest(route: Route): boolean;
  /** Whether the device tree gives the device this route. */
  isExpected(route: Route): boolean;
}

/** Fewer paths beat more, but two that the kernel could have found beat one that it could not. */
const COST = { path: 1000, expected: -1, detour: 1500, singleNode: 400 };
const MOST_READINGS = 16;
const MOST_ROUTES = 200;
const LONGEST_SEARCHED_ROUTE = 256;
const MOST_SEARCHED_PATHS = 64;
const SEARCH_STEPS = 3000;

/**
 * The best ways to explain identical request rows as paths. `counts` says how many such rows each node has;
 * a reading is a set of routes that crosses each node that often.
 */
export function findReadings(counts: Map<number, number>, judge: RouteJudge): Route[][] {
  const next = new Map(
    [...counts.keys()].map((node) => [
      node,
      [...new Set(judge.links[node])].filter((to) => to !== node && counts.has(to)),
    ]),
  );
  const previous = new Map<number, number[]>();
  for (const [node, targets] of next) for (const to of targets) append(previous, to, node);
  const left = (node: number): number => counts.get(node) ?? 0;
  const adjust = (route: Route, by: number): void => route.forEach((node) => counts.set(node, left(node) + by));
  /** Rows that no node before this one can account for: so many paths must start here. */
  const surplus = (node: number): number => Math.max(left(node) - sumOf(previous.get(node) ?? [], left), 0);
  const remaining = (): number[] => [...counts.keys()].filter(left);

  /** The common case needs no search: one row on each node of a chain without forks. */
  function plainChain(): Route | undefined {
    const chain = new Set(
      remaining()
        .filter((node) => !previous.has(node))
        .slice(0, 1),
    );
    for (const node of chain) {
      const onward = next.get(node)?.filter((to) => !chain.has(to)) ?? [];
      if (left(node) > 1 || onward.length > 1) return undefined;
      if (onward.length) chain.add(onward[0]);
    }
    return chain.size === counts.size ? [...chain] : undefined;
  }

  const costOf = (route: Route): number =>
    COST.path +
    (route.length === 1
      ? COST.singleNode
      : judge.isExpected(route)
        ? COST.expected
        : judge.isShortest(route)
          ? 0
          : COST.detour);

  /** The routes with which the remaining rows can begin, the most promising first. */
  function options(nodes: readonly number[]): { route: Route; cost: number }[] {
    const start = nodes.find(surplus);
    const routes: Route[] = [];
    const extend = (route: Route): void => {
      for (const to of route.length < LONGEST_SEARCHED_ROUTE ? (next.get(route[route.length - 1]) ?? []) : []) {
        if (left(to) && !route.includes(to) && routes.length < MOST_ROUTES) extend([...route, to]);
      }
      routes.push(route);
    };
    for (const node of start === undefined ? nodes : [start]) if (routes.length < MOST_ROUTES) extend([node]);
    const found = routes.map((route) => ({ route, cost: costOf(route) }));
    return found.sort(
      (a, b) =>
        Number(a.cost > COST.path) - Number(b.cost > COST.path) || b.route.length - a.route.length || a.cost - b.cost,
    );
  }

  const chain = plainChain();
  if (chain) return [[chain]];

  const greedy: Route[] = [];
  for (let nodes = remaining(); nodes.length; nodes = nodes.filter(left)) {
    greedy.push(options(nodes)[0].route);
    adjust(greedy[greedy.length - 1], -1);
  }
  if (greedy.length > MOST_SEARCHED_PATHS) return [greedy];
  for (const route of greedy) adjust(route, 1);

  const keyOf = (reading: Route[]): string => reading.map(String).sort().join(' ');
  let bestCost = sumOf(greedy, costOf);
  let best = new Map([[keyOf(greedy), greedy]]);
  let steps = SEARCH_STEPS;
  const visit = (chosen: Route[], spent: number): void => {
    const nodes = remaining();
    if (!nodes.length) {
      if (spent < bestCost) [bestCost, best] = [spent, new Map<string, Route[]>()];
      if (spent === bestCost && best.size < MOST_READINGS) best.set(keyOf(chosen), chosen);
      return;
    }
    if (spent + Math.max(sumOf(nodes, surplus), 1) * (COST.path + COST.expected) > bestCost || steps-- < 0) return;
    for (const { route, cost } of options(nodes)) {
      adjust(route, -1);
      visit([...chosen, route], spent + cost);
      adjust(route, 1);
    }
  };
  visit([], 0);
  return [...best.values()];
}
