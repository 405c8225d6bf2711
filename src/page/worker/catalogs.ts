import { createStore, delMany, get, keys, setMany } from 'idb-keyval';
import { Catalog, newestFirst, type CatalogSource } from '../../boards/index.ts';

interface Listed {
  name: string;
  kernel: string;
}

/** Each file of an added catalog is under "NAME/FILE". */
const store = createStore('iccscope-catalogs', 'files');

const storedKeys = (): Promise<string[]> => keys<string>(store);

/** Blocked storage holds no catalogs. */
export async function storedCatalogs(): Promise<Listed[]> {
  try {
    const indices = (await storedKeys()).filter((key) => /^[^/]+\/index\.json$/.test(key));
    return await Promise.all(
      indices.map(async (key) => ({
        name: key.split('/')[0],
        kernel: (await get<Listed>(key, store))?.kernel ?? '',
      })),
    );
  } catch {
    return [];
  }
}

/** Removes the files of a catalog, but for those that are named. */
export async function removeStored(name: string, except: readonly string[] = []): Promise<void> {
  const kept = new Set(except.map((file) => `${name}/${file}`));
  const stale = (await storedKeys()).filter((key) => key.startsWith(`${name}/`) && !kept.has(key));
  await delMany(stale, store);
}

/** The new files go in with one transaction, so a full storage leaves an older catalog of that name whole. */
export async function storeCatalog(name: string, files: ReadonlyMap<string, unknown>): Promise<void> {
  const entries = [...files].map(([file, content]): [string, unknown] => [`${name}/${file}`, content]);
  await setMany(entries, store);
  await removeStored(name, [...files.keys()]);
}

const sourceAt =
  (url: URL): CatalogSource =>
  async (file) => {
    const response = await fetch(new URL(file, url)).catch(() => undefined);
    // Some hosts answer a missing file with their front page.
    return response?.ok ? (response.json().catch(() => undefined) as Promise<unknown>) : undefined;
  };

/** The site's catalog, those that the command which serves it has, and those in this browser. */
export const catalogOfSite = (site: string): Catalog =>
  new Catalog(sourceAt(new URL('catalog/', site)), async () => {
    const listed = await sourceAt(new URL('added/', site))('index.json');
    const served = (Array.isArray(listed) ? (listed as Listed[]) : []).map((catalog) => ({
      ...catalog,
      source: sourceAt(new URL(`added/${catalog.name}/`, site)),
    }));
    const stored = (await storedCatalogs()).map((catalog) => ({
      ...catalog,
      source: (file: string): Promise<unknown> => get(`${catalog.name}/${file}`, store),
    }));
    return new Map([...served, ...stored].sort(newestFirst).map(({ name, source }) => [name, source]));
  });
