import { enforceLimit } from '../../workspace/limits.ts';
import type { Notice } from '../../workspace/schema.ts';
import { plural } from '../../workspace/text.ts';
import type { Part } from '../parts.ts';
import { streamDecoder } from '../text/decode.ts';
import { describeLines } from '../text/lines.ts';
import type { LineReader, LineReaderFactory } from '../text/reader.ts';
import { TraceBuilder } from './builder.ts';
import { parseNodeEvent } from './event.ts';

const EVENT_NAME = 'icc_set_bw';
const EVENT_START = /icc_set_bw(?:_end)?:\s{1,40}path=/y;
const END_EVENT = /icc_set_bw_end:\s+path=(.*?) dev=(.*?) ret=(-?\d{1,9})\s*$/y;
const LOST = /\[LOST (?:\d+ )?EVENTS\]|EVENTS DROPPED\]|PERF_RECORD_LOST/;
const ANY_EVENT = /\[\d{3,4}\]\s+(?:\S{4,6}\s+)?\d+\.\d+: |^cpus=\d+$|^version = \d+$|^CPU \d+ is empty$/m;
const LONGEST_EVENT = 1000;

export const looksLikeTrace = (head: string): boolean =>
  head.includes('# tracer:') || head.includes('icc_set_bw:') || ANY_EVENT.test(head);

/** The text of ftrace, `trace-cmd report` and `perf script`. They differ only before the time stamp. */
class TraceText {
  private readonly builder: TraceBuilder;
  private readonly lost: number[] = [];
  private readonly damaged: number[] = [];
  private recognised = false;
  private untimed = 0;

  constructor(
    private readonly file: string,
    private readonly notices: Notice[],
  ) {
    this.builder = new TraceBuilder(file);
  }

  take(text: string, line: number): boolean {
    const at = (EVENT_START.lastIndex = text.indexOf(EVENT_NAME));
    if (at >= 0 && EVENT_START.test(text)) {
      if ((text.length > LONGEST_EVENT || !this.readEvent(text, at)) && this.damaged.length < 1000)
        this.damaged.push(line);
    } else if (!/[[#=]|PERF_|^CPU/.test(text)) return false;
    else if (LOST.test(text)) {
      if (this.lost.length < 1000) this.lost.push(line);
      this.builder.gap();
    } else if (text.startsWith('#'))
      return (this.recognised ||= text.startsWith('# tracer:')) && /^#(?:$| {2}| tracer| entries|#+ CPU)/.test(text);
    else if (!ANY_EVENT.test(text.slice(0, 120))) return false;
    this.recognised = true;
    return true;
  }

  /** `required` says that the text can be nothing but a trace. */
  finish(required: boolean): Part[] {
    const { builder, file, lost, damaged } = this;
    const warn = (text: string, line?: number): void =>
      void this.notices.push({ level: 'warning', text, file, ...(line && { line }) });
    if (builder.isEmpty && !required) {
      if (this.recognised)
        warn(
          `This trace has no icc_set_bw events${damaged.length ? ' that can be read' : ''}. Enable them with \`echo 1 > events/interconnect/enable\`.`,
          damaged[0],
        );
      return [];
    }
    const trace = builder.finish();
    if (lost.length)
      warn(`Events were lost at ${describeLines(lost)}. Values are stale from there until their next event.`, lost[0]);
    if (damaged.length) warn(`Skipped damaged events at ${describeLines(damaged)}.`, damaged[0]);
    if (builder.unfinished && builder.sawEnds)
      warn(`${plural(builder.unfinished, 'call')} had no end event, and counted as successful.`);
    if (this.untimed) warn('Some events have no time stamp, and are spaced a millisecond apart.');
    return [{ kind: 'trace', file, trace }];
  }

  private readEvent(text: string, at: number): boolean {
    if (text[at + EVENT_NAME.length] !== ':') {
      END_EVENT.lastIndex = at;
      const end = END_EVENT.exec(text);
      if (end) this.builder.endEvent(end[2] || 'unknown', end[1], Number(end[3]));
      return !!end;
    }
    const event = parseNodeEvent(text, at);
    if (!event) return false;
    if (!Number.isFinite(event.time)) event.time = this.untimed++ / 1000;
    this.builder.nodeEvent(event);
    return true;
  }
}

export const traceLineReader: LineReaderFactory = (file, notices): LineReader => {
  const trace = new TraceText(file, notices);
  return { take: ({ text, number }) => trace.take(text, number), finish: () => trace.finish(false) };
};

/** Reads a trace that is too large to hold as text. */
export async function readTraceStream(
  chunks: AsyncIterable<Uint8Array>,
  file: string,
  notices: Notice[],
): Promise<Part[]> {
  const trace = new TraceText(file, notices);
  let decode: ((chunk: Uint8Array) => string) | undefined;
  let rest = '';
  let line = 0;
  let bytes = 0;
  for await (const chunk of chunks) {
    enforceLimit('traceBytes', (bytes += chunk.length), { file });
    decode ??= streamDecoder(chunk);
    const lines = decode(chunk).split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop()?.slice(0, LONGEST_EVENT + 1) ?? '';
    for (const text of lines) trace.take(text, ++line);
  }
  trace.take(rest, line + 1);
  return trace.finish(true);
}
