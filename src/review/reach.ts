// Which drivers and boards a change reaches.
import type { KernelTree } from '../boards/index.ts';
import { remember, sameJson } from '../workspace/index.ts';

export interface Change {
  before: KernelTree;
  after: KernelTree;
  /** The paths of the files that differ. */
  changed: ReadonlySet<string>;
}

export async function reachedDrivers({ before, after, changed }: Change): Promise<string[]> {
  if (![...changed].some((path) => /^(?:drivers|include)\//.test(path))) return [];
  const reached = new Set<string>();
  for (const tree of [before, after])
    for (const { name } of await tree.driverFiles()) {
      const isTouched = [...(await tree.closure(name))].some((file) => changed.has(file));
      if (isTouched && (await tree.driver(name))) reached.add(name);
    }
  return [...reached].sort();
}

/** A change that adds no file, no include and no provider reaches the same boards before and after. */
async function keepsOutline({ before, after, changed }: Change): Promise<boolean> {
  const outlineOf = async (tree: KernelTree, path: string): Promise<string[] | undefined> =>
    (await tree.source(path))?.text.split('\n').filter((line) => /include|#interconnect-cells|compatible/.test(line));
  const [old, now] = await Promise.all(
    [before, after].map((tree) => Promise.all([...changed].map((path) => outlineOf(tree, path)))),
  );
  return sameJson(old, now);
}

/** The boards that have a provider with one of some compatibles, or are made of changed files, each with those files. */
export async function reachedBoards(change: Change, compatibles: readonly string[]): Promise<Map<string, string[]>> {
  const { before, after, changed } = change;
  const quoted = compatibles.map((compatible) => `"${compatible}"`);
  const reached = new Map<string, string[]>();
  if (!quoted.length && ![...changed].some((path) => /\/boot\/dts\/|dt-bindings/.test(path))) return reached;
  const trees = (await keepsOutline(change)) ? [before] : [before, after];
  for (const tree of trees) {
    const answers = new Map<string, Promise<boolean>>();
    const hasProvider = (file: string): Promise<boolean> =>
      remember(answers, file, async () => {
        const text = (await tree.source(file))?.text ?? '';
        return text.includes('#interconnect-cells') && quoted.some((compatible) => text.includes(compatible));
      });
    for (const [path, files] of await tree.boardsWithProviders()) {
      const edited = [...files].filter((file) => changed.has(file));
      if (edited.length) reached.set(path, edited);
      else if (!reached.has(path) && (await Promise.all([...files].map(hasProvider))).includes(true))
        reached.set(path, []);
    }
  }
  return reached;
}
