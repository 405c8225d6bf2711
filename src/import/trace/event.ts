import { U32_MAX } from '../../core/constants.ts';
import type { NodeEvent } from './builder.ts';

const isDigit = (code: number): boolean => code >= 48 && code <= 57;

/** Reads a line from its end. A million lines make a regular expression's substrings the main cost, and this makes none for numbers. */
class Backward {
  constructor(
    private readonly text: string,
    public end: number,
  ) {}

  /** NaN if there are no digits. */
  digits(): number {
    let [value, unit] = [0, 1];
    for (; isDigit(this.text.charCodeAt(this.end - 1)); unit *= 10)
      value += (this.text.charCodeAt(--this.end) - 48) * unit;
    return unit > 1 ? value : NaN;
  }

  skip(literal: string): boolean {
    const found = this.end >= literal.length && this.text.startsWith(literal, this.end - literal.length);
    if (found) this.end -= literal.length;
    return found;
  }

  skipBlanks(): this {
    while (this.text.charCodeAt(this.end - 1) <= 32) this.end--;
    return this;
  }

  /** The 32-bit number after `label`, or NaN. */
  field(label: string): number {
    const value = this.digits();
    return value <= U32_MAX && this.skip(label) ? value : NaN;
  }
}

/** The seconds that stand before an event's name, past perf's "interconnect:" and its sample period. NaN if there are none. */
function timeBefore(text: string, at: number): number {
  const line = new Backward(text, at);
  line.skip('interconnect:');
  line.skipBlanks().digits();
  if (!line.skipBlanks().skip(':')) return NaN;
  const { end } = line;
  const last = line.digits();
  const unit = 10 ** (end - line.end);
  return line.skip('.') ? (line.digits() * unit + last) / unit : last;
}

/** Parses an `icc_set_bw` event whose name starts at `at`. Undefined if it is damaged. */
export function parseNodeEvent(text: string, at: number): NodeEvent | undefined {
  const line = new Backward(text, text.length).skipBlanks();
  const aggPeak = line.field(' agg_peak=');
  const aggAvg = line.field(' agg_avg=');
  const peak = line.field(' peak_bw=');
  const avg = line.field(' avg_bw=');
  const path = text.indexOf('path=', at);
  const device = text.indexOf(' dev=', path);
  const node = text.indexOf(' node=', device);
  if (Number.isNaN(aggPeak + aggAvg + peak + avg) || device < 0 || node < 0 || node + 6 >= line.end) return undefined;
  return {
    time: timeBefore(text, at),
    path: text.slice(path + 5, device),
    device: text.slice(device + 5, node) || 'unknown',
    node: text.slice(node + 6, line.end),
    avg,
    peak,
    aggAvg,
    aggPeak,
  };
}
