import { fileName } from '../../../workspace/index.ts';
import type { HeaderFinder } from './preprocessor.ts';
import type { SourceFile } from './tokens.ts';

/** Looks for a header among the files at hand, the nearest first, and then elsewhere. */
export function headersAmong(sources: readonly SourceFile[], findElsewhere?: HeaderFinder): HeaderFinder {
  const folderOf = (path: string): string => path.slice(0, path.length - fileName(path).length);
  return (name, includer) =>
    sources.find((file) => file.name === folderOf(includer) + name) ??
    sources.find((file) => `/${file.name}`.endsWith(`/${name}`)) ??
    sources.find((file) => fileName(file.name) === fileName(name)) ??
    findElsewhere?.(name, includer);
}
