import { DeviceMirror } from '../mirror.ts';
import { counterEvents, imxChipOf, partsOf, readTerminalText } from '../../open/index.ts';
import type { RawGauge } from '../../read/index.ts';
import type { Workspace } from '../../workspace/index.ts';
import { Link, type Reply } from './link.ts';

export const gaugesIn = (text = ''): RawGauge[] =>
  partsOf(readTerminalText(text, '', []), 'measurements').flatMap(({ gauges }) => gauges);

/** Each becomes part of a path on the device. */
const PLAIN_CLOCK = /^\w[\w.:@-]*$/;

/** The clocks and counters of one connection. The whole clk_summary is read once, and then only the clocks of buses. */
export class Meters {
  private readonly busClocks: RawGauge[];

  constructor(
    private readonly mirror: DeviceMirror,
    clockSummary: string | undefined,
    time: number,
  ) {
    this.busClocks = gaugesIn(clockSummary).filter((raw) => mirror.addReadings(raw, () => time));
  }

  /** The names of the clocks to sample. */
  get clocks(): string {
    return this.busClocks
      .flatMap((raw) => (raw.kind === 'clock' && PLAIN_CLOCK.test(raw.name) ? raw.name : []))
      .join(' ');
  }

  addSample(reply: Reply, time: number): void {
    const rates = this.busClocks.map((raw) => ({
      ...raw,
      values: [Number(raw.kind === 'clock' && reply.get(`clock ${raw.name}`))],
    }));
    const scaled = gaugesIn(reply.get('devfreq_summary')).filter((raw) => this.mirror.addReadings(raw, () => time));
    // Where devfreq scales a bus, it tells the same as its clock.
    if (!scaled.length) for (const raw of rates) this.mirror.addReadings(raw, () => time);
  }

  /** Takes what perf printed, and gives back the other lines. A count is of the interval that has just ended. */
  addCounts(lines: string[], time: number): string[] {
    return lines.filter((line) => {
      const counted = /^\s*[\d.]+;\d+;/.test(line) ? gaugesIn(line) : [];
      for (const raw of counted) this.mirror.addReadings(raw, () => time - (raw.kind === 'counter' ? raw.seconds : 0));
      return !counted.length;
    });
  }
}

/** Starts perf on an i.MX that has it. It takes no interval under 10 ms, and warns under 100. */
export async function startCounting(link: Link, workspace: Workspace, intervalMs: number): Promise<void> {
  const chip = imxChipOf(workspace);
  if (chip && link.carriesEvents)
    await link.ask('count', { interval: Math.max(intervalMs, 100), events: counterEvents(chip).join(',') });
}
