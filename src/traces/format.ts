import type { Notice } from '../workspace/index.ts';
import {
  asMeasurements,
  limited,
  streamDecoder,
  type Chunks,
  type Format,
  type MeasurementsPart,
} from '../read/index.ts';
import { ANY_EVENT } from './event.ts';
import type { Recording } from './recording.ts';
import { EVENT_NAME, LONGEST_EVENT, TraceText } from './text.ts';

export interface TracePart {
  kind: 'trace';
  file: string;
  trace: Recording;
}

type Found = TracePart | MeasurementsPart;

/** Room for a long header, and for other systems' events before the first of ours. */
const SNIFFED_BYTES = 65_536;

function asParts(reader: TraceText, required: boolean, file: string): Found[] {
  const recording = reader.finish(required);
  const measured = asMeasurements(reader.hardware.drain(), 'a trace of measurements', file);
  return recording ? [{ kind: 'trace', file, trace: recording }, ...measured] : measured;
}

function looksLikeTrace(bytes: Uint8Array): boolean {
  const head = streamDecoder(bytes)(bytes.subarray(0, SNIFFED_BYTES));
  return head.includes('# tracer:') || head.includes('icc_set_bw:') || ANY_EVENT.test(head);
}

async function readStream(chunks: Chunks, file: string, notices: Notice[]): Promise<Found[]> {
  const reader = new TraceText(file, notices);
  let decode: ((chunk: Uint8Array) => string) | undefined;
  /** The start of a line that the next chunk continues. */
  let rest = '';
  let line = 0;
  for await (const chunk of limited(chunks, 'traceBytes', file)) {
    decode ??= streamDecoder(chunk);
    const text = decode(chunk);
    let start = 0;
    // Where the next event's name stands, or -1 if this chunk has no more. Its lines are read in place, with no copy.
    let event = 0;
    for (let end = text.indexOf('\n'); end >= 0; start = end + 1, end = text.indexOf('\n', start)) {
      if (event >= 0 && event <= start) event = text.indexOf(EVENT_NAME, start);
      line++;
      const hasEvent = event >= start && event < end;
      if (start === 0) reader.take(rest + text.slice(0, end), line);
      else if (!hasEvent || !reader.takeUsual(text, event, end)) reader.take(text.slice(start, end), line);
    }
    rest = (start ? text.slice(start) : rest + text).slice(0, LONGEST_EVENT + 1);
  }
  reader.take(rest, line + 1);
  return asParts(reader, true, file);
}

export const trace: Format<Found> = {
  stream: { sniff: looksLikeTrace, read: readStream },
  lines(file, notices) {
    const reader = new TraceText(file, notices);
    return {
      take: ({ text, number, seconds }) => reader.take(text, number, seconds),
      finish: () => asParts(reader, false, file),
    };
  },
};
