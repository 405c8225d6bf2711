import { InputError } from '../../workspace/index.ts';
import { concatenate } from '../common/bytes.ts';
import type { Chunks } from '../common/format.ts';

const CHUNK = 1024 * 1024;
/** One stream for each window bounds what any runtime reads ahead. */
const WINDOW = 16 * CHUNK;

/** A stream is the fastest way to read a file in a browser. */
export async function* chunksOf(blob: Blob, file: string, onRead?: (bytes: number) => void): Chunks {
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
export async function peek(chunks: Chunks, bytes: number): Promise<{ head: Uint8Array; ended: boolean; all: Chunks }> {
  const iterator = chunks[Symbol.asyncIterator]();
  const seen: Uint8Array[] = [];
  let ended = false;
  let size = 0;
  while (size < bytes && !ended) {
    const next = await iterator.next();
    if (next.done) ended = true;
    else {
      seen.push(next.value);
      size += next.value.length;
    }
  }
  const head = concatenate(seen);
  async function* all(): Chunks {
    yield head;
    if (!ended) yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return { head, ended, all: all() };
}
