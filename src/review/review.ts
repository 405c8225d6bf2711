import { compareModels, forEachScenario, Level, loadCaption, Model, type Difference } from '../analysis/index.ts';
import { checkChangedFile, type Finding } from '../diagnosis/index.ts';
import type { BoardFacts } from '../read/index.ts';
import {
  bestOf,
  formatBandwidth,
  groupBy,
  InputError,
  isMemory,
  plural,
  remember,
  sameJson,
  unique,
  type Workspace,
} from '../workspace/index.ts';
import { boardFromFacts, Catalog, compatiblesOf, KernelTree, openInTree } from '../boards/index.ts';
import { withChipUseCases } from '../open/index.ts';
import { distinctFindings, findingKey, findingsIn } from './check.ts';

export interface Review {
  /** Those that the change adds. */
  findings: Finding[];
  fixed: Finding[];
  differences: Difference[];
  drivers: string[];
  boards: string[];
  /** The board or driver that shows most of the change. */
  example?: Sides;
}

interface Sides {
  path: string;
  before?: Workspace;
  after?: Workspace;
}

const touches = (files: Iterable<string>, changed: ReadonlySet<string>): boolean =>
  [...files].some((file) => changed.has(file));

async function reachedDrivers(trees: readonly KernelTree[], changed: ReadonlySet<string>): Promise<string[]> {
  const reached = new Set<string>();
  if (![...changed].some((path) => /^(?:drivers|include)\//.test(path))) return [];
  for (const tree of trees)
    for (const { name } of await tree.driverFiles())
      if (touches(await tree.closure(name), changed) && (await tree.driver(name))) reached.add(name);
  return [...reached].sort();
}

async function keepsOutline(trees: readonly KernelTree[], changed: ReadonlySet<string>): Promise<boolean> {
  const outlineIn = async (tree: KernelTree): Promise<unknown[]> =>
    Promise.all(
      [...changed].map(async (path) =>
        (await tree.source(path))?.text
          .split('\n')
          .filter((line) => /include|#interconnect-cells|compatible/.test(line)),
      ),
    );
  const [before, after] = await Promise.all(trees.map(outlineIn));
  return sameJson(before, after);
}

/** The boards that have a provider of a changed driver, or are made of changed files, each with those files. */
async function reachedBoards(
  trees: readonly KernelTree[],
  changed: ReadonlySet<string>,
  drivers: readonly Sides[],
): Promise<Map<string, string[]>> {
  const providers = drivers.flatMap(({ before, after }) => [...(before?.providers ?? []), ...(after?.providers ?? [])]);
  const quoted = unique(providers.flatMap(compatiblesOf)).map((compatible) => `"${compatible}"`);
  const reached = new Map<string, string[]>();
  if (!quoted.length && ![...changed].some((path) => /\/boot\/dts\/|dt-bindings/.test(path))) return reached;
  // A change that adds no file, no include and no provider reaches the same boards before and after.
  for (const tree of (await keepsOutline(trees, changed)) ? trees.slice(0, 1) : trees) {
    const mentions = new Map<string, Promise<boolean>>();
    const hasProvider = (file: string): Promise<boolean> =>
      remember(mentions, file, async () => {
        const text = (await tree.source(file))?.text ?? '';
        return text.includes('#interconnect-cells') && quoted.some((compatible) => text.includes(compatible));
      });
    for (const [path, files] of await tree.boardsWithProviders()) {
      if (touches(files, changed))
        reached.set(
          path,
          [...files].filter((file) => changed.has(file)),
        );
      else if (!reached.has(path) && (await Promise.all([...files].map(hasProvider))).includes(true))
        reached.set(path, []);
    }
  }
  return reached;
}

/** A shared file's devices are mostly disabled, and a change to one matters all the same. */
const allEnabled = (workspace: Workspace): Workspace => ({
  ...workspace,
  consumers: workspace.consumers.map((consumer) => ({ ...consumer, disabled: false })),
});

/** What each built-in use case asks of the memory, and how many nodes it overloads. */
function useCaseLoads(workspace: Workspace): Map<string, string> {
  const chip = withChipUseCases(workspace);
  const loads = forEachScenario(chip, ({ loads: { nodes }, network, workspace: { scenario } }): [string, string] => {
    const memory = network.docs.findIndex(isMemory);
    const over = nodes.level.filter((level) => level === Level.saturated).length;
    return [
      scenario,
      `${memory < 0 ? 'no memory' : `memory at ${loadCaption(nodes, memory)} (avg ${formatBandwidth(nodes.avg[memory])})`}, ${plural(over, 'node')} over the limit`,
    ];
  });
  return new Map(loads);
}

function differencesOf({ path, before, after }: Sides): Difference[] {
  if (!before || !after)
    return [
      { what: path.endsWith('.c') ? 'driver' : 'board', change: after ? 'added' : 'removed', name: path, nodes: [] },
    ];
  if (sameJson([before.providers, before.paths, before.consumers], [after.providers, after.paths, after.consumers]))
    return [];
  const compare = (a: Workspace, b: Workspace): Difference[] => compareModels(new Model(a), new Model(b));
  if (path.endsWith('.c')) return compare(before, after);
  const isSwitched = !sameJson(
    before.consumers.map(({ disabled }) => disabled),
    after.consumers.map(({ disabled }) => disabled),
  );
  // The tables are compared once, in their driver.
  const isOfBoard = ({ what, change }: Difference): boolean =>
    ['path', 'route', 'vote'].includes(what) || (what === 'provider' && change !== 'changed');
  return [...compare(allEnabled(before), allEnabled(after)), ...(isSwitched ? compare(before, after) : [])].filter(
    isOfBoard,
  );
}

function useCaseDifferences({ before, after }: Sides): Difference[] {
  if (!before || !after) return [];
  const old = useCaseLoads(before);
  return [...useCaseLoads(after)].flatMap(([name, load]): Difference[] =>
    old.has(name) && old.get(name) !== load
      ? [
          {
            what: 'use case',
            change: 'changed',
            name: `${name}, on ${after.title}`,
            nodes: [],
            before: old.get(name),
            after: load,
          },
        ]
      : [],
  );
}

/** Compares a tree with itself after some files are replaced, as far as those reach. */
export async function reviewChange(
  before: KernelTree,
  changes: ReadonlyMap<string, string | undefined>,
  catalog: Catalog,
): Promise<Review> {
  const [after, changed] = [before.withChanges(changes), new Set(changes.keys())];
  const trees = [before, after];
  // What was broken before is not this change's fault.
  const tolerant = <Result>(work: Promise<Result>): Promise<Result | undefined> =>
    work.catch((error: unknown) => (error instanceof InputError ? undefined : Promise.reject(error as Error)));
  const driverIn = async (tree: KernelTree, path: string): Promise<Workspace | undefined> =>
    (await tree.driver(path)) ? openInTree({ tree, path }, catalog) : undefined;
  const drivers: Sides[] = [];
  for (const path of await reachedDrivers(trees, changed))
    drivers.push({ path, before: await tolerant(driverIn(before, path)), after: await driverIn(after, path) });

  const reached = await reachedBoards(trees, changed, drivers);
  const boards: Sides[] = [];
  const seen = new Set<string>();
  for (const [path, edited] of [...reached].sort()) {
    const factsIn = async (tree: KernelTree): Promise<BoardFacts | undefined> =>
      (await tree.source(path)) ? tree.board(path) : undefined;
    const now = await (edited.length ? factsIn(after) : tolerant(factsIn(before)));
    // The variants of a board mostly differ in nothing that matters here. Those that end alike by the same edits began alike.
    const key = JSON.stringify([edited, now?.providers, now?.consumers, now?.pathless]);
    if (seen.size === seen.add(key).size && now) continue;
    const old = edited.length ? await tolerant(factsIn(before)) : now;
    boards.push({
      path,
      before: old && (await tolerant(boardFromFacts(before, path, old, catalog))),
      after: now && (await boardFromFacts(after, path, now, catalog)),
    });
  }

  const all = [...drivers, ...boards];
  const checked = all.map(({ path, before: old, after: now }) => ({
    old: old && findingsIn(old, path),
    now: now && findingsIn(now, path),
  }));
  const notIn = (findings: readonly Finding[] | undefined, others: readonly Finding[] | undefined): Finding[] => {
    const known = new Set(others?.map(findingKey));
    // A new board inherits the faults of its SoC, and a deleted one fixes none of them.
    return (
      findings?.filter((finding) => (others ? !known.has(findingKey(finding)) : changed.has(finding.file ?? ''))) ?? []
    );
  };
  const bindings = await Promise.all(
    [...changed]
      .filter((path) => /\.(?:dts[io]?|[ch])$/.test(path))
      .map(async (path) =>
        checkChangedFile({ path, before: await before.textBehind(path), after: await after.textBehind(path) }),
      ),
  );
  const found = all.map((sides) => ({ sides, differences: differencesOf(sides) }));
  // Use cases are worked out on one board of each SoC: the one with the most devices switched on.
  const fullest = [...groupBy(boards, ({ after: now }) => now?.providers.at(0)?.file).values()].flatMap(
    (group) => bestOf(group, ({ after: now }) => now?.consumers.filter(({ disabled }) => !disabled).length ?? 0) ?? [],
  );
  const differences = [...found.flatMap((each) => each.differences), ...fullest.flatMap(useCaseDifferences)];
  return {
    findings: distinctFindings([...bindings.flat(), ...checked.flatMap(({ old, now }) => notIn(now, old))]),
    fixed: distinctFindings(checked.flatMap(({ old, now }) => (now ? notIn(old, now) : []))),
    differences: [
      ...new Map(
        differences.map((each) => [[each.what, each.change, each.name, each.before, each.after].join('\n'), each]),
      ).values(),
    ],
    drivers: drivers.map(({ path }) => path),
    boards: [...reached.keys()].sort(),
    example: bestOf(
      found.filter(({ sides }) => sides.after),
      ({ sides, differences: own }) => own.length + (sides.path.endsWith('.dts') ? 0.5 : 0),
    )?.sides,
  };
}
