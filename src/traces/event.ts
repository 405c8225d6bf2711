import { U32_MAX } from '../core/index.ts';

/** Its group is set for the event that ends a call. */
export const EVENT_START = /icc_set_bw(_end)?:\s{1,40}(?=path(?:_name)?=)/;
export const LOST = /\[LOST (?:\d+ )?EVENTS\]|EVENTS DROPPED\]|PERF_RECORD_LOST|printk messages dropped/;
/** A line of a trace, of whatever event. */
export const ANY_EVENT =
  /\[\d{3,4}\]\s+(?:\S{4,6}\s+)?\d+(?:\.\d+)?: |\dus.?: \w+: |^cpus=\d+$|^version = \d+$|^CPU \d+ is empty$/m;

/** The four figures of an `icc_set_bw` event. One object is filled again and again. */
export interface Figures {
  avg: number;
  peak: number;
  aggAvg: number;
  aggPeak: number;
}

/** The hot loops compare character codes, which makes no strings. */
export const COLON = 0x3a;
const RETURN = 0x0d;
const SPACE = 0x20;
const DOT = 0x2e;
const EQUALS = 0x3d;

/** The value of a digit, or -1 for any other character. */
function digitOf(code: number): number {
  return code >= 0x30 && code <= 0x39 ? code - 0x30 : -1;
}

const LABELS = [' avg_bw=', ' peak_bw=', ' agg_avg=', ' agg_peak='];
/** A label's letter before its "=" is enough to show that the line is in step. */
const LAST_LETTERS = Uint8Array.from(LABELS, (label) => label.charCodeAt(label.length - 2));
const LENGTHS = Uint8Array.from(LABELS, (label) => label.length);
const numbers = new Float64Array(LABELS.length);

/** Reads the figures as the kernel prints them, from " avg_bw=" to the line's end, and makes no string on the way. */
export function readFigures(text: string, from: number, end: number, into: Figures): boolean {
  let at = from;
  for (let field = 0; field < LABELS.length; field++) {
    const start = at + LENGTHS[field];
    if (text.charCodeAt(start - 1) !== EQUALS || text.charCodeAt(start - 2) !== LAST_LETTERS[field]) return false;
    let value = 0;
    for (at = start; at < end; at++) {
      const digit = digitOf(text.charCodeAt(at));
      if (digit < 0) break;
      value = value * 10 + digit;
    }
    if (at === start || value > U32_MAX) return false;
    numbers[field] = value;
  }
  into.avg = numbers[0];
  into.peak = numbers[1];
  into.aggAvg = numbers[2];
  into.aggPeak = numbers[3];
  return at === end || (at === end - 1 && text.charCodeAt(at) === RETURN);
}

/** The seconds of ftrace's usual "120.220000: " just before `at`, or NaN. */
export function secondsBefore(text: string, at: number): number {
  if (text.charCodeAt(at - 1) !== SPACE || text.charCodeAt(at - 2) !== COLON) return NaN;
  let value = 0;
  let unit = 1;
  let divisor = 0;
  for (let i = at - 3; i >= 0; i--) {
    const code = text.charCodeAt(i);
    const digit = digitOf(code);
    if (digit >= 0) {
      value += digit * unit;
      unit *= 10;
    } else if (code === DOT && !divisor) divisor = unit;
    else break;
  }
  return divisor > 1 ? value / divisor : NaN;
}

/** `trace-cmd report -R` and the fields option use the event's own field names, and the latter prints "0xc80 (3200)". */
export const inUsualForm = (fields: string): string =>
  fields
    .replace(/\s*(?:\*\/)?\s*$/, '')
    .replace(/(path|node)_name=/g, '$1=')
    .replace(/ node_(avg|peak)_bw=/g, ' agg_$1=')
    .replace(
      /(_bw|_avg|_peak|ret)=(0x[\da-f]{1,16})(?: \((-?\d+)\))?/g,
      (_, label: string, hex: string, decimal?: string) => `${label}=${decimal ?? Number(hex)}`,
    );

interface Stamp {
  time: number;
  /** The clock counts cycles or events, at a rate that the trace does not tell. */
  inTicks?: boolean;
}

/** Each is followed by what trace-cmd and perf may add: a difference, a sample period, the event's system. */
const STAMP =
  /(?<!\d|\d\.|\d:)(?:(\d+\.\d+)(?::| +\|.*)|(\d+)us.?:|(\d+\.\d+)ms \(\+[\d.]+ms\):|(\d+)(?::| \(\+\d+\):))(?:\s*\(\+\d+\))?(?:\s+\d+)?\s*(?:interconnect:)?$/;

/** With all that may follow it. Only so much is searched, since a task's name may be anything. */
const LONGEST_STAMP = 160;

/** The time in whatever stands before an event's name. */
export function stampIn(before: string): Stamp | undefined {
  const [, seconds, micro, milli, ticks]: (string | undefined)[] = STAMP.exec(before.slice(-LONGEST_STAMP)) ?? [];
  if (seconds) return { time: Number(seconds) };
  if (micro) return { time: Number(micro) / 1e6 };
  if (milli) return { time: Number(milli) / 1e3 };
  return ticks ? { time: Number(ticks), inTicks: true } : undefined;
}
