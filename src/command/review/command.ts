import { statSync, writeFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { KernelTree, type TreeFiles } from '../../boards/index.ts';
import { applyPatches, reviewChange } from '../../review/index.ts';
import { toSarif } from '../../export/index.ts';
import { concatenate, decodeText, gunzip, isGzip } from '../../read/index.ts';
import { createWorkspace, enforceLimit, InputError } from '../../workspace/index.ts';
import { exitWith } from '../commands.ts';
import { readFileInput } from '../inputs.ts';
import { print, printJson } from '../output.ts';
import { userCatalog, VERSION } from '../resources.ts';
import { filesOnDisk, topOfTree } from '../tree.ts';
import { describeReview } from './describe.ts';
import { FOLDERS, Repository } from './git.ts';

export interface ReviewOptions {
  json?: boolean;
  sarif?: boolean;
  strict?: boolean;
  output?: string;
  catalog?: string;
}

type Changes = Map<string, string | undefined>;

async function differing(paths: readonly string[], before: TreeFiles, after: TreeFiles): Promise<Changes> {
  const relevant = paths.filter(
    (path) => /\.(?:dts[io]?|[ch])$/.test(path) && FOLDERS.some((folder) => path.startsWith(folder)),
  );
  const read = await Promise.all(
    relevant.map(async (path) => ({ path, old: await before.read(path), now: await after.read(path) })),
  );
  return new Map(read.filter(({ old, now }) => old !== now).map(({ path, now }) => [path, now]));
}

async function patchText(name: string): Promise<string> {
  const bytes = new Uint8Array(await (await readFileInput(name)).blob.arrayBuffer());
  const pieces: Uint8Array[] = [];
  let size = 0;
  // List archives serve a thread gzipped.
  for await (const piece of isGzip(bytes) ? gunzip(Readable.from([bytes]), name) : [bytes])
    enforceLimit('fileBytes', (size += pieces[pieces.push(piece) - 1].length), { file: name });
  return decodeText(concatenate(pieces)).text;
}

/** The tree before the change, and the files that the change replaces. `opened` collects what must be closed. */
async function changeNamed(
  top: string,
  names: readonly string[],
  opened: { close(): void }[],
): Promise<[TreeFiles, Changes]> {
  const [name = ''] = names;
  if (
    name === '-' ||
    statSync(name, { throwIfNoEntry: false })?.isFile() ||
    names.length > 1 ||
    /\.(?:patch|diff|mbo?x|eml|gz)$/.test(name)
  ) {
    const base = filesOnDisk(top);
    const texts = await Promise.all(names.map(patchText));
    return [
      base,
      await applyPatches(
        texts.join('\n'),
        names.length > 1 ? 'the series' : name === '-' ? 'standard input' : name,
        base,
      ),
    ];
  }
  const git = new Repository(top);
  const filesOf = (hash: string): TreeFiles =>
    opened[opened.push(git.filesOf(hash)) - 1] as ReturnType<Repository['filesOf']>;
  const [, from, dots, to] = /^(.*?)(\.{2,3})(.*)$/.exec(name) ?? [];
  const last = git.commit((dots ? to : name) || 'HEAD');
  // As with git log, A..B is what B has and A lacks.
  const first = !name ? last : dots ? git.mergeBase(git.commit(from || 'HEAD'), last) : git.commit(`${name}^`);
  const before = filesOf(first);
  return [
    before,
    await (name
      ? differing(git.changedBetween(first, last), before, filesOf(last))
      : differing(git.changedSince(last), before, filesOnDisk(top))),
  ];
}

export async function reviewCommand(names: string[], options: ReviewOptions): Promise<void> {
  const top = topOfTree('.');
  if (!top)
    throw new InputError('This is not a kernel tree.', {
      file: process.cwd(),
      advice: 'Run it in a folder that has arch/ and include/dt-bindings/, or below one.',
    });
  if (options.output && !/\.html?$/i.test(options.output))
    throw new InputError('A review is written as a page.', { file: options.output, advice: 'End the name in .html.' });
  const opened: { close(): void }[] = [];
  try {
    const [files, changes] = await changeNamed(top, names, opened);
    const review = await reviewChange(new KernelTree(files), changes, userCatalog(options.catalog));
    const { findings, fixed, differences, example } = review;
    if (options.sarif) printJson(toSarif(findings, VERSION), 1);
    else if (options.json) printJson({ findings, fixed, differences }, 1);
    else print(describeReview(review));
    if (options.output) {
      const { before, after = createWorkspace({ title: 'No change to interconnects' }) } = example ?? {};
      const page = { ...after, notes: [{ text: describeReview(review) }] };
      writeFileSync(
        options.output,
        (await import('../export.ts')).asPage(
          page,
          before && { title: 'the tree before the change', workspace: before },
        ),
      );
    }
    exitWith(findings, options.strict);
  } finally {
    for (const files of opened) files.close();
  }
}
