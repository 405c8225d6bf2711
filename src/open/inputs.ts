import { readFiles, type InputFile } from '../read/index.ts';
import type { Notice } from '../workspace/index.ts';
import type { Opened, OpenOptions } from './job.ts';
import { assemble } from './stages.ts';
import { FORMATS, type Part } from './formats.ts';

/** A file, or "soc:ID", "board:ID" or "example:NAME". */
export type Input = InputFile | string;

export async function readInputs(
  inputs: readonly Input[],
  onProgress?: (fraction: number) => void,
): Promise<{ parts: Part[]; notices: Notice[] }> {
  const files = inputs.filter((input) => typeof input !== 'string');
  const { parts, notices } = await readFiles(FORMATS, files, onProgress);
  const named = inputs.filter((input) => typeof input === 'string').map((file): Part => ({ kind: 'named', file }));
  return { parts: [...named, ...parts], notices };
}

/** Nobody chose the log of a watched device, so nobody needs to hear which of its lines were skipped. */
function withoutAsides(notices: readonly Notice[], inputs: readonly Input[]): Notice[] {
  const unchosen = inputs.flatMap((input) => (typeof input !== 'string' && input.incidental ? input.name : []));
  return notices.filter(({ level, file = '', line }) => level !== 'info' || !line || !unchosen.includes(file));
}

/** Reads any mix of inputs into one workspace. Throws an InputError that names the file, the line and the cause. */
export async function openInputs(inputs: readonly Input[], options: OpenOptions): Promise<Opened> {
  const { parts, notices } = await readInputs(inputs, options.onProgress);
  return assemble(parts, options.watching ? withoutAsides(notices, inputs) : notices, options);
}
