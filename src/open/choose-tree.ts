import { applyOverlay, isOverlay, readLooseDts, strings, type DtNode, type HeaderFinder } from '../read/index.ts';
import { partsOf, type Part } from './formats.ts';
import { fileName, groupBy, InputError, listOf, matchesQuery, type Workspace } from '../workspace/index.ts';
import type { Job } from './job.ts';

interface FoundTree {
  file: string;
  root: DtNode;
}

export interface ChosenTree extends FoundTree {
  /** Where there were several: all of them, and which this is. */
  choice?: Pick<Workspace['origin'], 'id' | 'matches'>;
}

/** Of sources, those that no other includes. */
function treesAmong(parts: readonly Part[], findHeader: HeaderFinder, nameOf: (file: string) => string): FoundTree[] {
  const sources = partsOf(parts, 'tree-source');
  const included = new Set(
    sources.flatMap(({ text }) =>
      [...text.matchAll(/include\/?[ \t]*["<]([^">\n]+)/g)].map(([, name]) => fileName(name)),
    ),
  );
  const tops = sources.filter(({ file }) => !included.has(fileName(file)));
  const parsed = (tops.length ? tops : sources).map(({ file, text }) => ({
    file,
    root: readLooseDts({ name: nameOf(file), text }, findHeader),
  }));
  return [...parsed, ...partsOf(parts, 'tree')];
}

const titleOf = ({ root, file }: FoundTree): string =>
  strings(root, 'model').at(0) ?? strings(root, 'compatible').at(0) ?? fileName(file);

/** Enough for every tree of a vendor's image to be chosen from the message. */
const MOST_LISTED = 40;

/** -1 if none is meant. */
function indexAsked(soc: string, trees: readonly FoundTree[], labels: readonly string[]): number {
  if (labels.includes(soc)) return labels.indexOf(soc);
  if (/^\d{1,3}$/.test(soc)) return Number(soc) <= trees.length ? Number(soc) - 1 : -1;
  return trees.findIndex(({ root }, i) => matchesQuery(`${labels[i]} ${strings(root, 'compatible').join(' ')}`, soc));
}

/** The one that `--soc` names by its number or a part of its title; otherwise the first of the last file. */
function chooseAmong(trees: readonly FoundTree[], what: string, { options: { soc }, notices }: Job): ChosenTree {
  if (trees.length === 1) return trees[0];
  const labels = trees.map((tree, i) => `${i + 1}: ${titleOf(tree)}`);
  const lastFile = trees[trees.length - 1].file;
  const shown = soc ? indexAsked(soc, trees, labels) : trees.findIndex(({ file }) => file === lastFile);
  if (shown < 0)
    throw new InputError(`None of the ${trees.length} ${what} is "${soc}".`, {
      advice: `They are ${listOf(labels, MOST_LISTED)}.`,
    });
  notices.push({
    level: soc ? 'info' : 'warning',
    text: `The input holds ${trees.length} ${what} (${listOf(labels, MOST_LISTED)}), and number ${shown + 1} is shown. Choose another by its number (--soc ${shown ? 1 : 2}).`,
    file: trees[shown].file,
  });
  return {
    ...trees[shown],
    choice: { id: labels[shown], matches: labels.map((label) => ({ soc: label, known: 0, of: 0 })) },
  };
}

/** The base tree with its overlays applied, in the order given. Those of one image are for different boards, so one is chosen. */
export function chooseTree(
  job: Job,
  findHeader: HeaderFinder,
  nameOf: (file: string) => string,
): ChosenTree | undefined {
  const trees = treesAmong(job.parts, findHeader, nameOf);
  const bases = trees.filter(({ root }) => !isOverlay(root));
  const overlays = trees.filter(({ root }) => isOverlay(root));
  if (overlays.length && !bases.length)
    throw new InputError('This is a device tree overlay, which only changes another tree.', {
      file: overlays[0].file,
      advice: "Open it together with its board's .dtb or .dts.",
    });
  if (!bases.length) return undefined;
  // Where there are several bases, `--soc` chooses among those.
  const forOverlays = bases.length > 1 ? { ...job, options: { ...job.options, soc: undefined } } : job;
  let chosen = chooseAmong(bases, 'device trees', job);
  for (const group of groupBy(overlays, ({ file }) => file).values()) {
    const { root, file, choice } = chooseAmong(group, 'overlays', forOverlays);
    chosen = { file: chosen.file, root: applyOverlay(chosen.root, root, file), choice: chosen.choice ?? choice };
  }
  return chosen;
}
