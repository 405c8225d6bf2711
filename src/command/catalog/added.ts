import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { newestFirst } from '../../boards/index.ts';

function cacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_CACHE_HOME) return XDG_CACHE_HOME;
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches');
  if (process.platform === 'win32' && LOCALAPPDATA) return LOCALAPPDATA;
  return join(homedir(), '.cache');
}

/** Where the catalogs that the user added are kept, each in a folder of its name. */
export function addedFolder(): string {
  return join(cacheFolder(), 'iccscope', 'catalogs');
}

/** A folder whose name starts with a dot is still being written. */
export function addedOnDisk(): { name: string; kernel: string; folder: string }[] {
  const names = existsSync(addedFolder())
    ? readdirSync(addedFolder())
        .filter((name) => !name.startsWith('.'))
        .sort()
    : [];
  return names
    .map((name) => ({ name, folder: join(addedFolder(), name) }))
    .filter(({ folder }) => existsSync(join(folder, 'index.json')))
    .map((entry) => ({
      ...entry,
      kernel: /"kernel":"([^"]*)"/.exec(readFileSync(join(entry.folder, 'index.json'), 'utf8'))?.[1] ?? '',
    }))
    .sort(newestFirst);
}
