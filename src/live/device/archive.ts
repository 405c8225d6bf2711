import { gzipSync, zipSync } from 'fflate';
import { packTar } from 'modern-tar';

/** A zip file, a gzipped tar or a plain one, as the name says. */
export async function archive(files: ReadonlyMap<string, Buffer>, name: string): Promise<Uint8Array> {
  if (/\.zip$/i.test(name)) return zipSync(Object.fromEntries(files));
  const tar = await packTar(
    [...files].map(([member, body]) => ({ header: { name: member, size: body.length }, body })),
  );
  return /\.t?gz$/i.test(name) ? gzipSync(tar) : tar;
}
