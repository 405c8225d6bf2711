import { U32_MAX } from '../../core/constants.ts';
import { InputError, type Place } from '../../workspace/errors.ts';
import type { Notice } from '../../workspace/schema.ts';
import type { Part } from '../parts.ts';
import type { Line } from './lines.ts';

/** Picks the lines of one format out of terminal text, which may hold several. */
export interface LineReader {
  /** Sees every line that no earlier reader took. Returns whether the line is its own. */
  take(line: Line): boolean;
  finish(): Part[];
}

export type LineReaderFactory = (file: string, notices: Notice[]) => LineReader;

export function readU32(digits: string, place: Place): number {
  const value = Number(digits);
  if (value > U32_MAX)
    throw new InputError(`${digits.slice(0, 24)} does not fit in 32 bits, so the kernel did not print it.`, {
      ...place,
      advice: 'Have two columns run together?',
    });
  return value;
}
