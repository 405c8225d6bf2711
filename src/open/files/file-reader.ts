import { enforceLimit, InputError, LIMITS, type Notice } from '../../workspace/index.ts';
import {
  concatenate,
  gunzip,
  isGzip,
  isTar,
  isZip,
  unrecognised,
  untar,
  unzip,
  wrongBinary,
  type Chunks,
  type Entry,
} from '../../read/index.ts';
import { FORMATS, type Part } from './formats.ts';
import { readContent } from './content.ts';

export interface InputFile extends Entry {
  /** It came with a folder, so it may be anything, and is skipped if it cannot be read. */
  incidental?: boolean;
}

const CHUNK = 1024 * 1024;
const WINDOW = 16 * CHUNK;
/** Up to this size a trace is read as terminal text, which may hold other things too. */
const STREAM_FROM = 8 * CHUNK;
const DEEPEST_ARCHIVE = 4;
const CLUTTER = /(?:^|\/)(?:\.git\/|__MACOSX\/|\._|\.DS_Store$)/;

/** A stream is the fastest way to read a file in a browser. One for each window bounds what any runtime reads ahead. */
async function* chunksOf(blob: Blob, file: string, onRead?: (bytes: number) => void): Chunks {
  // Chromium reports any failure of a file's stream as "network error".
  const unreadable = (): never => {
    throw new InputError(
      'This file cannot be read: it has moved or changed since it was chosen, or access is denied.',
      {
        file,
        advice: 'Open it again, or open a copy.',
      },
    );
  };
  for (let at = 0; at < blob.size; at += WINDOW) {
    const reader = blob
      .slice(at, at + WINDOW)
      .stream()
      .getReader();
    const read = (): ReturnType<typeof reader.read> => reader.read().catch(unreadable);
    for (let next = await read(); !next.done; next = await read()) {
      onRead?.(next.value.length);
      for (let from = 0; from < next.value.length; from += CHUNK) yield next.value.subarray(from, from + CHUNK);
    }
  }
}

/** Reads up to `bytes` ahead, and gives the stream back whole. */
async function peek(chunks: Chunks, bytes: number): Promise<{ head: Uint8Array; ended: boolean; all: Chunks }> {
  const iterator = chunks[Symbol.asyncIterator]();
  const seen: Uint8Array[] = [];
  let ended = false;
  for (let size = 0; size < bytes && !ended;) {
    const next = await iterator.next();
    if (next.done) ended = true;
    else size += seen[seen.push(next.value) - 1].length;
  }
  const head = concatenate(seen);
  async function* all(): Chunks {
    yield head;
    if (!ended) yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return { head, ended, all: all() };
}

/** Unpacks files and hands each to its reader. */
export class FileReader {
  readonly parts: Part[] = [];
  readonly notices: Notice[] = [];
  private readonly skipped: InputError[] = [];
  private unpacked = 0;

  constructor(private readonly onProgress?: (fraction: number) => void) {}

  async readAll(files: readonly InputFile[]): Promise<void> {
    const total = files.reduce((sum, { blob }) => sum + blob.size, 0);
    let done = 0;
    for (const { name, blob, incidental = false } of await this.readFolders(files)) {
      this.unpacked = 0;
      await this.tolerating(incidental, name, () =>
        this.read(
          chunksOf(blob, name, (bytes) => this.onProgress?.((done += bytes) / total)),
          name,
          0,
          blob.size,
        ),
      );
    }
    if (files.length && !this.parts.length)
      throw this.skipped[0] ?? new InputError('There are no files in it.', { file: files[0].name });
    for (const { message } of this.skipped.slice(0, 10))
      this.notices.push({ level: 'info', text: `Skipped ${message}` });
    if (this.skipped.length > 10)
      this.notices.push({ level: 'info', text: `Skipped ${this.skipped.length - 10} more files.` });
  }

  private async tolerating(incidental: boolean, name: string, read: () => Promise<void>): Promise<void> {
    if (incidental && CLUTTER.test(name)) return;
    try {
      await read();
    } catch (error) {
      if (!incidental || !(error instanceof InputError) || this.unpacked > LIMITS.fileBytes) throw error;
      this.skipped.push(error);
    }
  }

  private async read(chunks: Chunks, file: string, depth: number, knownSize = 0): Promise<void> {
    if (depth > DEEPEST_ARCHIVE)
      throw new InputError(`Archives nest more than ${DEEPEST_ARCHIVE} deep, which is the limit.`, { file });
    const { head, ended, all } = await peek(chunks, STREAM_FROM);
    if (isGzip(head)) return this.read(gunzip(all, file), file, depth + 1);
    const isArchive = isZip(head) || isTar(head);
    const stream = ended || isArchive ? undefined : FORMATS.find((each) => each.stream?.sniff(head))?.stream;
    if (stream) {
      enforceLimit('traceBytes', knownSize, { file });
      const parts = await stream.read(all, file, this.notices);
      if (parts.length) return void this.parts.push(...parts);
      throw wrongBinary(head, file) ?? unrecognised(undefined, file);
    }
    const wrong = !ended && !isArchive && wrongBinary(head, file);
    if (wrong) throw wrong;
    enforceLimit('fileBytes', knownSize, { file });
    const spend = (bytes: number): void => enforceLimit('fileBytes', (this.unpacked += bytes), { file });
    const pieces: Uint8Array[] = [];
    for await (const chunk of all) {
      // The members of an archive were counted when it was unpacked.
      if (!knownSize) spend(chunk.length);
      pieces.push(chunk);
    }
    const bytes = concatenate(pieces.splice(0));
    if (!isArchive) {
      for (const part of await readContent(bytes, file, this.notices)) this.parts.push(part);
      return;
    }
    const members = isZip(bytes) ? unzip(bytes, file, spend) : await untar(bytes, file);
    const entries = members.map(({ name, bytes: content }) => ({
      name: `${file}/${name}`,
      blob: new Blob([content as BlobPart]),
    }));
    const rest = await this.readFolders(entries, bytes, file);
    const document = rest.length === entries.length && wrongBinary(head, file);
    if (document) throw document;
    for (const { name, blob } of rest)
      await this.tolerating(true, name, () => this.read(chunksOf(blob, name), name, depth + 1, blob.size));
  }

  /** Reads the files that belong together, and gives back the others. */
  private async readFolders<File extends Entry>(
    files: readonly File[],
    whole?: Uint8Array,
    archive?: string,
  ): Promise<readonly File[]> {
    let rest = files;
    for (const { folder } of FORMATS) {
      const isOwn = folder?.claim(rest.map(({ name }) => name));
      if (!folder || !isOwn) continue;
      const entries = rest.filter(({ name }) => isOwn(name));
      this.parts.push(...(await folder.read({ entries, whole }, archive ?? entries[0].name, this.notices)));
      rest = rest.filter(({ name }) => !isOwn(name));
    }
    return rest;
  }
}
