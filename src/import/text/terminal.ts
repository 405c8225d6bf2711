import type { Notice } from '../../workspace/schema.ts';
import { cmdDbReader } from '../capture/cmd-db.ts';
import { dmesgReader } from '../capture/dmesg.ts';
import { graphReader } from '../capture/graph.ts';
import { summaryReader } from '../capture/summary.ts';
import type { Part } from '../parts.ts';
import { traceLineReader } from '../trace/reader.ts';
import { cleanLines, describeLines } from './lines.ts';
import type { LineReaderFactory } from './reader.ts';

/** The summary comes last: its rows are the least distinctive. */
const READERS: LineReaderFactory[] = [traceLineReader, graphReader, cmdDbReader, dmesgReader, summaryReader];

/** Reads whatever a terminal, a mail or a log holds of the debugfs files, dmesg and traces. */
export function readTerminalText(text: string, file: string, notices: Notice[]): Part[] {
  const readers = READERS.map((create) => create(file, notices));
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
