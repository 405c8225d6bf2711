import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { tar } from '../../testing/binary.ts';
import { untar } from './archives.ts';

const unpacked = async (bytes) =>
  Object.fromEntries((await untar(bytes, 'a.tar')).map(({ name, bytes }) => [name, Buffer.from(bytes).toString()]));

test.each(['ustar', 'gnu', 'pax'])('a tar in the %s format gives its files by their whole names', async (format) => {
  const top = mkdtempSync(join(tmpdir(), 'iccscope-'));
  onTestFinished(() => rmSync(top, { recursive: true }));
  const folder = 'é'.repeat(40);
  const long = `${folder}/${'n'.repeat(90)}`;
  mkdirSync(join(top, folder));
  writeFileSync(join(top, long), 'text');
  writeFileSync(join(top, 'empty'), '');
  symlinkSync('empty', join(top, 'link'));
  const bytes = execFileSync('tar', ['-cf', '-', `--format=${format}`, '-C', top, '.']);
  expect(await unpacked(bytes)).toEqual({ [long]: 'text', empty: '' });
});

// The headers are at 0 and 1024, and the empty blocks start at 2560.
const FILES = { a: 'one', b: 'x'.repeat(600) };
const TWO = tar(FILES);

test.each([
  ['without its empty blocks', TWO.subarray(0, 2560)],
  ['with a message after it', Buffer.concat([TWO, Buffer.from("tar: removing leading '/'\n".repeat(40))])],
])('a tar %s is whole', async (_, bytes) => {
  expect(await unpacked(bytes)).toEqual(FILES);
});

test.each([
  ['cut in a file', TWO.subarray(0, 1600), 'the entry at byte 1024 is cut short'],
  ['cut after a header', TWO.subarray(0, 1536), 'the entry at byte 1024 is cut short'],
  ['cut in a header', TWO.subarray(0, 1100), 'it is cut short'],
  ['with a garbled size', Buffer.from(TWO).fill('?', 1148, 1152), 'the header of an entry cannot be read'],
])('a tar %s is refused', async (_, bytes, cause) => {
  await expect(unpacked(bytes)).rejects.toThrow(`a.tar: This tar file is damaged: ${cause}. Copy it again`);
});

test('a tar of too many files is refused', async () => {
  const header = tar({ a: '' }).subarray(0, 512);
  await expect(unpacked(Buffer.alloc(100_001 * 512, header))).rejects.toThrow('more than 100000 files');
});
