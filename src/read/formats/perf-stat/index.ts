import { groupBy, InputError, range } from '../../../workspace/index.ts';
import type { Format, LineReaderFactory } from '../../common/format.ts';
import { asMeasurements, type MeasurementsPart, type RawGauge } from '../../common/meters.ts';

interface Count {
  event: string;
  count: number;
  /** With -I: when its interval ended. */
  time?: number;
  /** How long the counter ran, which only the forms for programs tell. */
  seconds?: number;
}

const EVENT = String.raw`imx8_ddr\d+[/@][\w\\=,-]+[/@]|imx8\w+_ddr\.\w+`;
const NAMES_EVENT = new RegExp(EVENT);
/** The locale groups the digits with commas, dots, apostrophes or spaces. */
const FOR_PEOPLE = new RegExp(String.raw`^\s*(?:(\d+\.\d{9})\s+)?(\d+(?:[,.'’ ]\d{2,3})*)\s+(${EVENT})`);
const SEPARATED = new RegExp(
  String.raw`^\s*(?:(\d+\.\d{9})[,;\t])?(\d+)[,;\t]{2}"?(${EVENT})"?[,;\t](?:[\d.]+%[,;\t])?(\d+)[,;\t]([\d.]+)`,
);
const ELAPSED = /^\s*(\d+[.,]\d+)(?: \+- [\d.,]+)? seconds time elapsed/;
const FRAME = /^\s*Performance counter stats for|^#\s+time\s+counts\s|^# started on |^\s*[\d.,]+ seconds (?:user|sys)$/;

/** perf scales a count up when its counter ran for only a share of the time. */
const wholeSeconds = (nanoseconds: number, percent: number): number => nanoseconds / 1e7 / percent;

function countIn(text: string): Count | undefined {
  if (text.trimStart().startsWith('{')) {
    const field = (name: string): string | undefined =>
      new RegExp(`"${name}" ?: ?"?([^"}]+?)(?:"|, |})`).exec(text)?.[1];
    const event = field('event');
    const count = Number(field('counter-value'));
    const time = field('interval');
    const seconds = wholeSeconds(Number(field('event-runtime')), Number(field('pcnt-running')));
    return event && count >= 0 ? { event, count, seconds, time: time ? Number(time) : undefined } : undefined;
  }
  const [, time, count, event, ran, percent]: (string | undefined)[] =
    SEPARATED.exec(text) ?? FOR_PEOPLE.exec(text) ?? [];
  if (!event || !count) return undefined;
  return {
    event,
    count: Number(count.replace(/\D/g, '')),
    time: time ? Number(time) : undefined,
    seconds: wholeSeconds(Number(ran), Number(percent)),
  };
}

function asGauge(event: string, counts: readonly Count[], file: string): RawGauge {
  const timed = counts.filter(({ time }) => time !== undefined);
  const last = counts[counts.length - 1];
  if (!timed.length) {
    if (!last.seconds)
      throw new InputError('These counts lack the line "seconds time elapsed", so they give no rate.', {
        file,
        advice: 'Copy the whole output of `perf stat`.',
      });
    return { kind: 'counter', event, seconds: last.seconds, times: [], values: [last.count / last.seconds] };
  }
  const ends = timed.map(({ time = 0 }) => time);
  // An excerpt starts late, so its first interval is taken to be as long as its second.
  const firstStart = ends.length > 1 ? Math.max(2 * ends[0] - ends[1], 0) : 0;
  const lengths = timed.map(({ seconds }, i) => seconds || ends[i] - (ends[i - 1] ?? firstStart));
  const kept = range(timed.length).filter((i) => lengths[i] > 0);
  const times = kept.map((i) => ends[i] - lengths[i]);
  const values = kept.map((i) => timed[i].count / lengths[i]);
  // The last of several intervals needs its end, or it would have no width.
  if (values.length > 1) {
    times.push(ends[ends.length - 1]);
    values.push(values[values.length - 1]);
  }
  return { kind: 'counter', event, seconds: lengths[0], times, values };
}

const readLines: LineReaderFactory<MeasurementsPart> = (file, notices) => {
  const counts: Count[] = [];
  return {
    take({ text, number, isBreak }) {
      const elapsed = text.includes('elapsed') && ELAPSED.exec(text)?.[1];
      if (elapsed)
        for (const count of counts) if (count.time === undefined) count.seconds ||= Number(elapsed.replace(',', '.'));
      if (!text.includes('_ddr') || !NAMES_EVENT.test(text)) return !!elapsed || FRAME.test(text);
      const count = countIn(text);
      if (count) counts.push(count);
      else if (isBreak || text.includes('perf stat')) return false;
      else notices.push({ level: 'warning', text: 'This counter has no count, and was skipped.', file, line: number });
      return true;
    },
    finish: () =>
      asMeasurements(
        [...groupBy(counts, ({ event }) => event)].map(([event, ofEvent]) => asGauge(event, ofEvent, file)),
        'the output of perf stat',
        file,
      ),
  };
};

/** `perf stat` on the DDR counters of an i.MX 8M: as text, with -x or with -j, in one piece or with -I. */
export const perfStat: Format<MeasurementsPart> = { lines: readLines };
