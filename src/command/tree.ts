import { existsSync, lstatSync, readdirSync, readFileSync, readlinkSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { isLink, KernelTree, normalPath, type InTree, type TreeFiles } from '../boards/index.ts';
import { decodeText } from '../read/index.ts';
import { enforceLimit, remember } from '../workspace/index.ts';

/** Most sources are plain UTF-8, which Node decodes much faster than the reader of any encoding does. */
export const decodeSource = (bytes: Uint8Array): string => {
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString();
  return /[\r\ufeff\ufffd]/.test(text) ? decodeText(bytes).text : text;
};

/** What git holds for a link within the tree, so that the disk, a commit and a patch all agree. */
function linkText(top: string, path: string): string | undefined {
  if (!lstatSync(join(top, path), { throwIfNoEntry: false })?.isSymbolicLink()) return undefined;
  const target = readlinkSync(join(top, path));
  return isLink(path, target) && normalPath(`${dirname(path)}/${target}`) ? target : undefined;
}

/** Each path starts with `folder`, and has forward slashes. */
export function filesUnder(top: string, folder: string): string[] {
  if (!existsSync(join(top, folder))) return [];
  return readdirSync(join(top, folder), { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesUnder(top, `${folder}/${entry.name}`) : `${folder}/${entry.name}`,
  );
}

export function filesOnDisk(top: string): TreeFiles {
  const read = (path: string): string | undefined => {
    const link = linkText(top, path);
    if (link) return link;
    const stats = statSync(join(top, path), { throwIfNoEntry: false });
    if (!stats?.isFile()) return undefined;
    enforceLimit('fileBytes', stats.size, { file: path });
    return decodeSource(readFileSync(join(top, path)));
  };
  const list = (folder: string): Promise<string[]> => Promise.resolve(filesUnder(top, folder).sort());
  return { list, read: (path) => Promise.resolve(path).then(read) };
}

/** A whole kernel, or a copy of the folders that matter here. */
export const isKernelTree = (folder: string): boolean =>
  existsSync(join(folder, 'include/dt-bindings')) &&
  ['arch', 'drivers/interconnect'].some((name) => existsSync(join(folder, name)));

export function topOfTree(from: string): string | undefined {
  const folder = resolve(from);
  if (isKernelTree(folder)) return folder;
  return dirname(folder) === folder ? undefined : topOfTree(dirname(folder));
}

const trees = new Map<string, KernelTree>();

export const treeAt = (top: string): KernelTree =>
  remember(trees, resolve(top), () => new KernelTree(filesOnDisk(resolve(top))));

export function treeOf(file: string): InTree | undefined {
  const top = existsSync(file) ? topOfTree(dirname(resolve(file))) : undefined;
  return top ? { tree: treeAt(top), path: relative(top, file).replaceAll('\\', '/') } : undefined;
}
