import {
  compact,
  enforceLimit,
  groupBy,
  listOf,
  maxOf,
  nameDispenser,
  Network,
  pathIdFor,
  range,
  sumOf,
  unique,
  type Notice,
  type PathDoc,
  type Vote,
  type Workspace,
} from '../../workspace/index.ts';
import { nodeKey } from '../../boards/index.ts';
import { orderPaths, type RowGroup } from './order.ts';
import { findReadings, type Route } from './readings.ts';
import type { Request } from '../../read/index.ts';

interface Group extends RowGroup {
  request: Request;
  counts: Map<number, number>;
  /** On nodes whose links are unknown. */
  loose: boolean;
}

function shortestTest(links: readonly (readonly number[])[]): (route: Route) => boolean {
  const distancesFrom = new Map<number, Map<number, number>>();
  return (route) => {
    const distances = distancesFrom.get(route[0]) ?? new Map([[route[0], 0]]);
    if (!distancesFrom.has(route[0])) {
      for (const [node, distance] of distances)
        for (const to of links[node]) if (!distances.has(to)) distances.set(to, distance + 1);
      if (distancesFrom.size > 256) distancesFrom.clear();
      distancesFrom.set(route[0], distances);
    }
    return distances.get(route[route.length - 1]) === route.length - 1;
  };
}

/** With no links to follow, the first such row of every node is taken as one path, the second as another. */
const looseReading = (counts: Map<number, number>): Route[] =>
  range(maxOf(counts.values(), (count) => count)).map((nth) =>
    [...counts].filter(([, count]) => count > nth).map(([node]) => node),
  );

/**
 * Rebuilds paths and votes from the request rows of each node. The workspace's own paths, from a device tree, lend
 * their names and operating points; those that the capture lacks stay, marked as absent. Where rows allow several
 * readings, the one most like the paths of a `similar` board is taken.
 */
export function rebuildPaths(
  workspace: Workspace,
  requests: ReadonlyMap<string, readonly Request[]>,
  file: string,
  similar: readonly PathDoc[] = [],
): Workspace {
  const { graph, isOff } = new Network({ ...workspace, consumers: [] });
  const { nodeNames } = graph;
  const links = nodeNames.map((): number[] => []);
  graph.linkFrom.forEach((from, link) => links[from].push(graph.linkTo[link]));
  const linked = new Set([...graph.linkFrom, ...graph.linkTo]);
  const expected = groupBy(
    range(workspace.paths.length).filter((path) => !isOff(workspace.paths[path])),
    (path) => `${workspace.paths[path].device} ${graph.routes[path].join()}`,
  );

  const groups = new Map<string, Group>();
  const rows = nodeNames.map((name, node) =>
    (requests.get(name) ?? []).map((request) => {
      const loose = !linked.has(node);
      const key = `${request.tag} ${request.avg} ${request.peak} ${loose} ${request.device}`;
      const group = groups.get(key) ?? { request, counts: new Map<number, number>(), loose, readings: [] };
      groups.set(key, group);
      group.counts.set(node, (group.counts.get(node) ?? 0) + 1);
      return group;
    }),
  );
  enforceLimit(
    'paths',
    sumOf(groups.values(), ({ counts }) => maxOf(counts.values(), (count) => count)),
    { file },
  );
  const isShortest = shortestTest(links);
  const endsKey = (device: string, src: string, dst: string): string =>
    `${device.split('.')[0]} ${nodeKey(src)} ${nodeKey(dst)}`;
  const usual = new Set(similar.map(({ device, src, dst }) => endsKey(device, src, dst)));
  for (const group of groups.values()) {
    const isExpected = (route: Route): boolean => expected.has(`${group.request.device} ${route.join()}`);
    group.readings = group.loose
      ? [looseReading(group.counts)]
      : findReadings(group.counts, { links, isShortest, isExpected });
    const likeness = (reading: Route[]): number =>
      reading.filter((route) =>
        usual.has(endsKey(group.request.device, nodeNames[route[0]], nodeNames[route[route.length - 1]])),
      ).length;
    group.readings.sort((a, b) => likeness(b) - likeness(a));
  }
  const all = [...groups.values()];
  const ordered = orderPaths(all, rows);
  const oldestFirst = (
    ordered ?? all.flatMap((group) => group.readings[0].map((route) => ({ group, route })))
  ).toReversed();

  const uniqueId = nameDispenser('#', new Set(workspace.paths.map(({ id }) => id)));
  const unseen = new Set(workspace.paths);
  const votes: [string, Vote][] = [];
  const paths = oldestFirst.map(({ group: { request, loose }, route }): PathDoc => {
    const { device, tag, avg, peak } = request;
    const names = route.map((node) => nodeNames[node]);
    const known = workspace.paths[expected.get(`${device} ${route.join()}`)?.shift() ?? -1] as PathDoc | undefined;
    const ends = { device, src: names[0], dst: names[names.length - 1] };
    const path = compact({
      id: known?.id ?? uniqueId(pathIdFor(ends)),
      ...known,
      ...ends,
      tag: tag || undefined,
      route: names,
      unordered: loose || undefined,
    });
    if (known) unseen.delete(known);
    votes.push([path.id, { avg, peak }]);
    return path;
  });

  const notices: Notice[] = [];
  const devicesOf = (chosen: Group[]): string => listOf(unique(chosen.map(({ request }) => request.device)));
  const ambiguous = all.filter(({ readings }) => readings.length > 1);
  const unlinked = all.filter(({ loose }) => loose);
  const warn = (text: string): void => void notices.push({ level: 'warning', text, file });
  if (ambiguous.length)
    warn(
      `The rows of ${devicesOf(ambiguous)} allow more than one reading: paths with equal votes cross, so their ends may be swapped.${similar.length ? ' The reading most like a known board of this SoC is shown.' : ''} A device tree settles it.`,
    );
  if (unlinked.length)
    warn(
      `Some nodes have no known links, so the rows of ${devicesOf(unlinked)} there are grouped by vote, in no order. Add interconnect_graph to get their routes.`,
    );
  if (!ordered)
    warn(
      'No order of icc_get calls was found that gives these rows, so a reprinted summary may list them differently.',
    );
  const capturedDevices = new Set(paths.map(({ device }) => device));
  return {
    ...workspace,
    consumers: workspace.consumers.map((each) =>
      capturedDevices.has(each.device) ? compact({ ...each, disabled: undefined }) : each,
    ),
    paths: [...paths, ...[...unseen].map((path) => ({ ...path, absent: true }))],
    scenarios: [{ name: 'captured', votes: Object.fromEntries(votes) }],
    scenario: 'captured',
    notices: [...workspace.notices, ...notices],
  };
}
