import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { kernelVersion } from '../../assemble/catalog/build.ts';
import { catalogName, socTitle, type CatalogIndex } from '../../assemble/catalog/catalog.ts';
import { InputError } from '../../workspace/errors.ts';
import { listOf, matchesQuery, plural, suggestion } from '../../workspace/text.ts';
import type { Options } from '../commands.ts';
import { print, printJson, table, warn } from '../output.ts';
import { userCatalog } from '../resources.ts';
import { treeAt } from '../tree.ts';
import { addedFolder, addedOnDisk } from './added.ts';
import { buildCatalog } from './build.ts';

export async function catalogListCommand(words: string[], options: Options): Promise<void> {
  const index = await userCatalog(options.catalog).index();
  const query = words.join(' ');
  const socs = index.socs.filter(
    ({ id, vendor, shared }) => !shared && matchesQuery(`${id} ${vendor} ${socTitle(id)}`, query),
  );
  const boards = index.boards.filter(({ id, model, soc }) => matchesQuery(`${id} ${model} ${soc}`, query));
  if (options.json) return printJson({ kernel: index.kernel, socs, boards, added: index.added ?? [] }, 1);
  const rows = [
    ...socs.map(({ id, vendor, nodes }) => [`soc:${id}`, `${vendor} ${socTitle(id)}, ${nodes} nodes`]),
    ...boards.map(({ id, model }) => [`board:${id}`, model]),
  ];
  print(
    `${table(rows)}\n${plural(socs.length, 'SoC')} and ${plural(boards.length, 'board')} from Linux ${listOf([index.kernel, ...(index.added ?? []).map(({ name, kernel }) => `${kernel} (@${name})`)], 20)}`.trim(),
  );
}

const contentsOf = ({ kernel, socs, boards }: CatalogIndex): string =>
  `${plural(socs.filter(({ shared }) => !shared).length, 'SoC')} and ${plural(boards.length, 'board')} of Linux ${kernel}`;

export async function catalogBuildCommand(tree: string, { output }: { output: string }): Promise<void> {
  print(`Wrote ${contentsOf(await buildCatalog(tree, output, warn))} to ${output}`);
}

/** A catalog of that name is replaced only once the new one is whole. */
export async function catalogAddCommand(tree: string, options: { name?: string }): Promise<void> {
  const name = catalogName(options.name, await kernelVersion(treeAt(tree), tree));
  mkdirSync(addedFolder(), { recursive: true });
  const [scratch, folder] = [mkdtempSync(join(addedFolder(), '.new-')), join(addedFolder(), name)];
  try {
    const index = await buildCatalog(tree, scratch, warn);
    const verb = existsSync(folder) ? 'Replaced' : 'Added';
    rmSync(folder, { recursive: true, force: true });
    renameSync(scratch, folder);
    const example = index.socs.find(({ shared }) => !shared)?.id;
    print(`${verb} @${name}: ${contentsOf(index)}.${example ? ` Name one like soc:${example}@${name}.` : ''}`);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

export function catalogRemoveCommand(given: string): void {
  const added = addedOnDisk();
  const name = given.replace(/^@/, '');
  const found = added.find((each) => each.name === name);
  if (!found)
    throw new InputError(`No added catalog is named "${name}".`, {
      advice: suggestion(
        name,
        added.map((each) => each.name),
      ),
    });
  rmSync(found.folder, { recursive: true });
  print(`Removed @${name}.`);
}
