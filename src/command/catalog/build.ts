import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { catalogFiles, kernelVersion, type CatalogIndex } from '../../boards/index.ts';
import { InputError } from '../../workspace/index.ts';
import { showProgress } from '../output.ts';
import { treeAt } from '../tree.ts';

/** Each object of a list on a line of its own, so that a new kernel's catalog diffs well. */
const format = (value: unknown): string =>
  `${JSON.stringify(value).replace(/([[,])(\{"(?:name|device|id|rule)":)/g, '$1\n$2')}\n`;

/** Makes a catalog from a kernel tree. The same tree gives the same bytes. */
export async function buildCatalog(
  top: string,
  folder: string,
  onFailure: (message: string) => void,
): Promise<CatalogIndex> {
  const tree = treeAt(top);
  const kernel = await kernelVersion(tree, top);
  if (existsSync(folder) && readdirSync(folder).length && !existsSync(join(folder, 'names.json')))
    throw new InputError('This folder holds something other than a catalog.', {
      file: folder,
      advice: 'Choose an empty one with -o.',
    });
  const { index, files } = await catalogFiles(tree, kernel, { onFailure, onProgress: showProgress });
  for (const old of ['socs', 'boards']) rmSync(join(folder, old), { recursive: true, force: true });
  for (const [file, value] of files) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), format(value));
  }
  return index;
}
