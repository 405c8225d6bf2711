import type { Notice } from '../../workspace/index.ts';
import { cleanLines, describeLines } from '../../read/index.ts';
import { FORMATS, type Part } from './formats.ts';

/** Reads whatever a terminal, a mail or a log holds of the debugfs files, dmesg and traces. */
export function readTerminalText(text: string, file: string, notices: Notice[]): Part[] {
  const readers = FORMATS.flatMap(({ lines }) => lines?.(file, notices) ?? []);
  const skipped = cleanLines(text).filter((line) => !readers.some((reader) => reader.take(line)) && !line.isBreak);
  const parts = readers.flatMap((reader) => reader.finish());
  if (parts.length && skipped.length) {
    const where = describeLines(skipped.map(({ number }) => number));
    notices.push({
      level: 'info',
      text: `Skipped ${where}: not part of a format that iccscope reads.`,
      file,
      line: skipped[0].number,
    });
  }
  return parts;
}
