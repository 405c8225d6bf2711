import type { Notice } from '../../workspace/index.ts';
import type { Format } from '../common/format.ts';
import { cleanLines, describeLines } from '../common/lines.ts';

/** Reads whatever a terminal, a mail or a log holds of the debugfs files, dmesg and traces. */
export function readLines<Part>(
  formats: readonly Format<Part>[],
  text: string,
  file: string,
  notices: Notice[],
): Part[] {
  const readers = formats.flatMap(({ lines }) => lines?.(file, notices) ?? []);
  const skipped: number[] = [];
  for (const line of cleanLines(text)) {
    const isTaken = readers.some((reader) => reader.take(line));
    if (!isTaken && !line.isBreak) skipped.push(line.number);
  }
  const parts = readers.flatMap((reader) => reader.finish());
  if (parts.length && skipped.length) {
    notices.push({
      level: 'info',
      text: `Skipped ${describeLines(skipped)}: not part of a format that iccscope reads.`,
      file,
      line: skipped[0],
    });
  }
  return parts;
}
