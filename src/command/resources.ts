import { existsSync, readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Catalog, type CatalogSource } from '../boards/index.ts';
import { InputError } from '../workspace/index.ts';
import { addedOnDisk } from './catalog/added.ts';

/** The package's folder, whether this runs from the source or from the build. */
function findRoot(folder: string): string {
  return existsSync(join(folder, 'package.json')) || dirname(folder) === folder ? folder : findRoot(dirname(folder));
}

const ROOT = findRoot(dirname(fileURLToPath(import.meta.url)));

export const packageFile = (...parts: string[]): string => join(ROOT, ...parts);

export const APP_FOLDER = packageFile('dist', 'app');

export function mustBeBuilt(file: string): string {
  if (!existsSync(file)) throw new InputError('The app is not built.', { advice: 'Run `npm run build`.' });
  return file;
}

/** A checkout's own catalog, which may be newer than the built one. */
const CATALOG_FOLDER = existsSync(packageFile('public', 'catalog'))
  ? packageFile('public', 'catalog')
  : join(APP_FOLDER, 'catalog');

const sourceIn =
  (folder: string): CatalogSource =>
  async (file) =>
    existsSync(join(folder, file)) ? (JSON.parse(await readFile(join(folder, file), 'utf8')) as unknown) : undefined;

/** The catalog in a folder; by default the bundled one. */
export function catalogOnDisk(folder = CATALOG_FOLDER): Catalog {
  if (!existsSync(join(folder, 'index.json')))
    throw new InputError('This folder holds no catalog.', { file: folder, advice: 'Make one with `catalog build`.' });
  return new Catalog(sourceIn(folder));
}

/** The bundled catalog with those that the user added, unless a folder takes the place of them all. */
export const userCatalog = (folder?: string): Catalog =>
  folder
    ? catalogOnDisk(folder)
    : new Catalog(sourceIn(CATALOG_FOLDER), () =>
        Promise.resolve(new Map(addedOnDisk().map((added) => [added.name, sourceIn(added.folder)]))),
      );

export const { version: VERSION } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as {
  version: string;
};
