import { applyOverlay, isOverlay, readLooseDts, strings, type DtNode, type HeaderFinder } from '../read/index.ts';
import { partsOf, type Part } from './files/formats.ts';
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

/** The one that `--soc` names by its number or a part of its title; otherwise the first of the last file. */
function chooseAmong(trees: readonly FoundTree[], what: string, { options: { soc }, notices }: Job): ChosenTree {
  if (trees.length === 1) return trees[0];
  const labels = trees.map((tree, i) => `${i + 1}: ${titleOf(tree)}`);
  const isAsked = (label: string, i: number): boolean =>
    !!soc &&
    (/^\d{1,3}$/.test(soc)
      ? Number(soc) === i + 1
      : matchesQuery(`${label} ${strings(trees[i].root, 'compatible').join(' ')}`, soc));
  const asked = labels.includes(soc ?? '') ? labels.indexOf(soc ?? '') : labels.findIndex(isAsked);
  if (soc && asked < 0)
    throw new InputError(`None of the ${trees.length} ${what} is "${soc}".`, {
      advice: `They are ${listOf(labels, 40)}.`,
    });
  const at = soc ? asked : trees.findIndex(({ file }) => file === trees[trees.length - 1].file);
  notices.push({
    level: soc ? 'info' : 'warning',
    text: `The input holds ${trees.length} ${what} (${listOf(labels, 40)}), and number ${at + 1} is shown. Choose another by its number (--soc ${at ? 1 : 2}).`,
    file: trees[at].file,
  });
  return {
    ...trees[at],
    choice: { id: labels[at], matches: labels.map((label) => ({ soc: label, known: 0, of: 0 })) },
  };
}

/** The base tree with its overlays applied, in the order given. Those of one image are for different boards, so one is chosen. */
export function chooseTree(
  job: Job,
  findHeader: HeaderFinder,
  nameOf: (file: string) => string,
): ChosenTree | undefined {
  const trees = treesAmong(job.parts, findHeader, nameOf);
  const [bases, overlays] = [trees.filter(({ root }) => !isOverlay(root)), trees.filter(({ root }) => isOverlay(root))];
  if (overlays.length && !bases.length)
    throw new InputError('This is a device tree overlay, which only changes another tree.', {
      file: overlays[0].file,
      advice: "Open it together with its board's .dtb or .dts.",
    });
  if (!bases.length) return undefined;
  const forOverlays = bases.length > 1 ? { ...job, options: { ...job.options, soc: undefined } } : job;
  return [...groupBy(overlays, ({ file }) => file).values()].reduce<ChosenTree>(
    (base, group) => {
      const { root, file, choice } = chooseAmong(group, 'overlays', forOverlays);
      return { file: base.file, root: applyOverlay(base.root, root, file), choice: base.choice ?? choice };
    },
    chooseAmong(bases, 'device trees', job),
  );
}
