import type { SummaryNode } from '../read/index.ts';
import type { TracedCall } from '../traces/index.ts';
import {
  allNodes,
  compact,
  freeName,
  groupBy,
  pathIdFor,
  printedName,
  type ConsumerDoc,
  type PathDoc,
  type Scenario,
  type Workspace,
} from '../workspace/index.ts';
import { rebuildPaths } from '../open/index.ts';

/** The paths of a running device, which come and go as drivers bind. Each keeps its id. */
export class LivePaths {
  private byName = new Map<string, PathDoc[]>();

  constructor(public workspace: Workspace) {
    this.use(workspace.paths);
  }

  /** The paths that a call may be on. One that no sample has shown yet is added. */
  twinsOf({ device, name, route }: Pick<TracedCall, 'device' | 'name' | 'route'>): PathDoc[] {
    const known = this.byName.get(`${device} ${name}`) ?? [];
    const acquired = known.filter(({ absent }) => !absent);
    if (acquired.length) return acquired;
    const nodes = new Set(allNodes(this.workspace).map((node) => node.name));
    // Part of its events may be lost, or its provider may be newer than the last sample.
    if (name !== `${route[0]}-${route.at(-1)}` || !route.every((node) => nodes.has(node))) return [];
    const { paths } = this.workspace;
    const ends = JSON.parse(JSON.stringify({ device, src: route[0], dst: route.at(-1), route })) as Omit<PathDoc, 'id'>;
    const path = known.length
      ? compact({ ...known[0], absent: undefined })
      : { id: freeName(pathIdFor(ends), new Set(paths.map(({ id }) => id)), '#'), ...ends };
    this.use([...paths.filter(({ id }) => id !== path.id), path]);
    return [path];
  }

  /** Reads the paths and their votes from a summary. Those in `newer` were seen in a call since, and stay as they are. */
  votesIn(rows: readonly SummaryNode[], newer: ReadonlySet<string>): Scenario {
    const { workspace } = this;
    const all = workspace.paths.map((path) => compact({ ...path, absent: undefined }));
    const rebuilt = rebuildPaths(
      { ...workspace, paths: all },
      new Map(rows.map(({ name, requests }) => [name, requests])),
      'interconnect_summary',
    );
    const paths = rebuilt.paths.map((path) =>
      path.absent && newer.has(path.id) ? compact({ ...path, absent: undefined }) : path,
    );
    const signature = (list: readonly PathDoc[]): string =>
      list
        .flatMap(({ id, tag, absent }) => (absent ? [] : `${id} ${tag}`))
        .sort()
        .join('\n');
    if (signature(paths) !== signature(workspace.paths)) this.use(paths);
    return rebuilt.scenarios[0];
  }

  private use(paths: PathDoc[]): void {
    const voting = new Set(paths.flatMap(({ device, absent }) => (absent ? [] : device)));
    const { consumers } = this.workspace;
    const isWoken = ({ disabled, device }: ConsumerDoc): boolean => !!disabled && voting.has(device);
    this.workspace = {
      ...this.workspace,
      paths,
      consumers: consumers.some(isWoken)
        ? consumers.map((each) => (isWoken(each) ? compact({ ...each, disabled: undefined }) : each))
        : consumers,
    };
    const printed = new Map(allNodes(this.workspace).map((node) => [node.name, printedName(node)]));
    this.byName = groupBy(
      paths.filter(({ unresolved }) => !unresolved),
      ({ device, src, dst }) => `${device} ${printed.get(src)}-${printed.get(dst)}`,
    );
  }
}
