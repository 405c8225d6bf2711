import type { Difference } from '../analysis/index.ts';
import { boardFromFacts, compatiblesOf, openInTree, type Catalog, type KernelTree } from '../boards/index.ts';
import { checkChangedFile, type Finding } from '../diagnosis/index.ts';
import type { BoardFacts } from '../read/index.ts';
import { bestOf, InputError, unique, type Workspace } from '../workspace/index.ts';
import { distinctFindings, findingKey, findingsIn } from './check.ts';
import { differencesOf, useCaseDifferences, type Sides } from './differences.ts';
import { reachedBoards, reachedDrivers, type Change } from './reach.ts';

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

/** A device tree, a C file or a header. */
export const isSourceFile = (path: string): boolean => /\.(?:dts[io]?|[ch])$/.test(path);

/** Less than one difference, so that a board is the example only where it shows as much as a driver. */
const BOARD_PREFERENCE = 0.5;

/** What was broken before is not this change's fault. */
const ifReadable = <Result>(work: Promise<Result>): Promise<Result | undefined> =>
  work.catch((error: unknown) => {
    if (error instanceof InputError) return undefined;
    throw error;
  });

async function openDrivers(change: Change, catalog: Catalog): Promise<Sides[]> {
  const driverIn = async (tree: KernelTree, path: string): Promise<Workspace | undefined> =>
    (await tree.driver(path)) ? openInTree({ tree, path }, catalog) : undefined;
  const drivers: Sides[] = [];
  for (const path of await reachedDrivers(change))
    drivers.push({
      path,
      before: await ifReadable(driverIn(change.before, path)),
      after: await driverIn(change.after, path),
    });
  return drivers;
}

async function openBoards(
  { before, after }: Change,
  reached: ReadonlyMap<string, string[]>,
  catalog: Catalog,
): Promise<Sides[]> {
  const factsIn = async (tree: KernelTree, path: string): Promise<BoardFacts | undefined> =>
    (await tree.source(path)) ? tree.board(path) : undefined;
  const boards: Sides[] = [];
  const seen = new Set<string>();
  for (const [path, edited] of [...reached].sort()) {
    const now = await (edited.length ? factsIn(after, path) : ifReadable(factsIn(before, path)));
    // The variants of a board mostly differ in nothing that matters here. Those that end alike by the same edits began alike.
    const key = JSON.stringify([edited, now?.providers, now?.consumers, now?.pathless]);
    if (now && seen.has(key)) continue;
    seen.add(key);
    const old = edited.length ? await ifReadable(factsIn(before, path)) : now;
    boards.push({
      path,
      before: old && (await ifReadable(boardFromFacts(before, path, old, catalog))),
      after: now && (await boardFromFacts(after, path, now, catalog)),
    });
  }
  return boards;
}

function without(findings: readonly Finding[], others: readonly Finding[]): Finding[] {
  const known = new Set(others.map(findingKey));
  return findings.filter((finding) => !known.has(findingKey(finding)));
}

/** A new board inherits the faults of its SoC, and a deleted one fixes none of them. */
function compareFindings({ path, before, after }: Sides, { changed }: Change): { added: Finding[]; fixed: Finding[] } {
  if (!after) return { added: [], fixed: [] };
  const now = findingsIn(after, path);
  if (!before) return { added: now.filter(({ file = '' }) => changed.has(file)), fixed: [] };
  const old = findingsIn(before, path);
  return { added: without(now, old), fixed: without(old, now) };
}

async function checkFiles({ before, after, changed }: Change): Promise<Finding[]> {
  const checkFile = async (path: string): Promise<Finding[]> =>
    checkChangedFile({ path, before: await before.textBehind(path), after: await after.textBehind(path) });
  return (await Promise.all([...changed].filter(isSourceFile).map(checkFile))).flat();
}

/** Boards that share a file show the same differences. */
function distinctDifferences(differences: readonly Difference[]): Difference[] {
  const keyOf = ({ what, change, name, before, after }: Difference): string =>
    [what, change, name, before, after].join('\n');
  return [...new Map(differences.map((difference) => [keyOf(difference), difference])).values()];
}

/** Compares a tree with itself after some files are replaced, as far as those reach. */
export async function reviewChange(
  before: KernelTree,
  changes: ReadonlyMap<string, string | undefined>,
  catalog: Catalog,
): Promise<Review> {
  const change: Change = { before, after: before.withChanges(changes), changed: new Set(changes.keys()) };
  const drivers = await openDrivers(change, catalog);
  const providers = drivers.flatMap((sides) => [...(sides.before?.providers ?? []), ...(sides.after?.providers ?? [])]);
  const reached = await reachedBoards(change, unique(providers.flatMap(compatiblesOf)));
  const boards = await openBoards(change, reached, catalog);
  const compared = [...drivers, ...boards].map((sides) => ({
    sides,
    ...compareFindings(sides, change),
    differences: differencesOf(sides),
  }));
  const example = bestOf(
    compared.filter(({ sides }) => sides.after),
    ({ sides, differences }) => differences.length + (sides.path.endsWith('.dts') ? BOARD_PREFERENCE : 0),
  );
  return {
    findings: distinctFindings([...(await checkFiles(change)), ...compared.flatMap(({ added }) => added)]),
    fixed: distinctFindings(compared.flatMap(({ fixed }) => fixed)),
    differences: distinctDifferences([
      ...compared.flatMap(({ differences }) => differences),
      ...useCaseDifferences(boards),
    ]),
    drivers: drivers.map(({ path }) => path),
    boards: [...reached.keys()].sort(),
    example: example?.sides,
  };
}
