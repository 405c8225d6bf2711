import { gzipSync, zipSync } from 'fflate';
import { sumOf } from '../../workspace/index.ts';

const BLOCK = 512;

function tarHeader(name: string, size: number): Buffer {
  const header = Buffer.alloc(BLOCK);
  const octal = (value: number, at: number, digits: number): number =>
    header.write(value.toString(8).padStart(digits, '0'), at);
  header.write(name);
  octal(0o644, 100, 7);
  for (const owner of [108, 116]) octal(0, owner, 7);
  octal(size, 124, 11);
  octal(Math.floor(Date.now() / 1000), 136, 11);
  header.write('        0', 148);
  header.write('ustar\x0000', 257);
  octal(
    sumOf(header, (byte) => byte),
    148,
    7,
  );
  return header;
}

/** A zip file, a gzipped tar or a plain one, as the name says. */
export function archive(files: ReadonlyMap<string, Buffer>, name: string): Uint8Array {
  if (/\.zip$/i.test(name)) return zipSync(Object.fromEntries(files));
  const blocks = [...files].flatMap(([member, bytes]) => [
    tarHeader(member, bytes.length),
    bytes,
    Buffer.alloc(-bytes.length & (BLOCK - 1)),
  ]);
  const tar = Buffer.concat([...blocks, Buffer.alloc(2 * BLOCK)]);
  return /\.t?gz$/i.test(name) ? gzipSync(tar) : tar;
}
