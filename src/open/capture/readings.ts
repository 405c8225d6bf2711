import { append, sumOf, unique } from '../../workspace/index.ts';

/** Node indices, from source to destination. */
export type Route = number[];

interface RouteJudge {
  links: readonly (readonly number[])[];
  /** Whether the kernel's search could have found it. */
  isShortest(route: Route): boolean;
  /** Whether the device tree gives the device this route. */
  isExpected(route: Route): boolean;
}

const COST = {
  /** Fewer paths beat more. */
  path: 1000,
  /** The device tree only breaks ties. */
  expected: -1,
  /** Two paths that the kernel could have found beat one that it could not. */
  detour: 1500,
  /** A path that ends where it starts is rare, but less so than a detour. */
  singleNode: 400,
};
/** These keep a dense or a damaged summary from taking seconds. Past them, the best so far stands. */
const MOST_READINGS = 16;
const MOST_ROUTES = 200;
const LONGEST_SEARCHED_ROUTE = 256;
const MOST_SEARCHED_PATHS = 64;
const SEARCH_STEPS = 3000;

function costOf(route: Route, judge: RouteJudge): number {
  if (route.length === 1) return COST.path + COST.singleNode;
  if (judge.isExpected(route)) return COST.path + COST.expected;
  return judge.isShortest(route) ? COST.path : COST.path + COST.detour;
}

/**
 * The best ways to explain identical request rows as paths. `counts` says how many such rows each node has;
 * a reading is a set of routes that crosses each node that often.
 */
export function findReadings(counts: Map<number, number>, judge: RouteJudge): Route[][] {
  const next = new Map(
    [...counts.keys()].map((node) => [node, unique(judge.links[node]).filter((to) => to !== node && counts.has(to))]),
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
    const sources = remaining().filter((node) => !previous.has(node));
    const chain = new Set(sources.slice(0, 1));
    for (const node of chain) {
      const onward = next.get(node)?.filter((to) => !chain.has(to)) ?? [];
      if (left(node) > 1 || onward.length > 1) return undefined;
      if (onward.length) chain.add(onward[0]);
    }
    return chain.size === counts.size ? [...chain] : undefined;
  }

  /** The routes with which the remaining rows can begin, the most promising first: the plausible ones, and of those the longest. */
  function options(nodes: readonly number[]): { route: Route; cost: number }[] {
    const start = nodes.find(surplus);
    const routes: Route[] = [];
    const extend = (route: Route): void => {
      const onward = route.length < LONGEST_SEARCHED_ROUTE ? next.get(route[route.length - 1]) : undefined;
      for (const to of onward ?? []) {
        if (left(to) && !route.includes(to) && routes.length < MOST_ROUTES) extend([...route, to]);
      }
      routes.push(route);
    };
    for (const node of start === undefined ? nodes : [start]) if (routes.length < MOST_ROUTES) extend([node]);
    const priced = routes.map((route) => ({ route, cost: costOf(route, judge) }));
    priced.sort((a, b) => b.route.length - a.route.length || a.cost - b.cost);
    return [...priced.filter(({ cost }) => cost <= COST.path), ...priced.filter(({ cost }) => cost > COST.path)];
  }

  const chain = plainChain();
  if (chain) return [[chain]];

  const greedy: Route[] = [];
  for (let nodes = remaining(); nodes.length; nodes = nodes.filter(left)) {
    const [{ route }] = options(nodes);
    greedy.push(route);
    adjust(route, -1);
  }
  if (greedy.length > MOST_SEARCHED_PATHS) return [greedy];
  for (const route of greedy) adjust(route, 1);

  const keyOf = (reading: Route[]): string => reading.map(String).sort().join(' ');
  let bestCost = sumOf(greedy, (route) => costOf(route, judge));
  const best = new Map([[keyOf(greedy), greedy]]);
  let steps = SEARCH_STEPS;
  const visit = (chosen: Route[], spent: number): void => {
    const nodes = remaining();
    if (!nodes.length) {
      if (spent < bestCost) best.clear();
      bestCost = Math.min(bestCost, spent);
      if (spent === bestCost && best.size < MOST_READINGS) best.set(keyOf(chosen), chosen);
      return;
    }
    const leastToCome = Math.max(sumOf(nodes, surplus), 1) * (COST.path + COST.expected);
    if (spent + leastToCome > bestCost || steps < 0) return;
    steps--;
    for (const { route, cost } of options(nodes)) {
      adjust(route, -1);
      visit([...chosen, route], spent + cost);
      adjust(route, 1);
    }
  };
  visit([], 0);
  return [...best.values()];
}
