import type { DeviceMirror } from '../mirror.ts';
import { counterEvents, imxChipOf, partsOf, readTerminalText } from '../../open/index.ts';
import type { RawGauge } from '../../read/index.ts';
import type { Workspace } from '../../workspace/index.ts';
import type { Link, Reply } from './link.ts';

export const gaugesIn = (text = ''): RawGauge[] =>
  partsOf(readTerminalText(text, '', []), 'measurements').flatMap(({ gauges }) => gauges);

/** Each becomes part of a path on the device. */
const PLAIN_CLOCK = /^\w[\w.:@-]*$/;
const PERF_COUNT = /^\s*[\d.]+;\d+;/;
/** perf takes no interval under 10 ms, and warns under this. */
const SHORTEST_COUNT_MS = 100;

/** The clocks and counters of one connection. The whole clk_summary is read once, and then only the clocks of buses. */
export class Meters {
  private readonly busClocks: Extract<RawGauge, { kind: 'clock' }>[];

  constructor(
    private readonly mirror: DeviceMirror,
    clockSummary: string | undefined,
    time: number,
  ) {
    this.busClocks = this.addAll(gaugesIn(clockSummary), time).filter((raw) => raw.kind === 'clock');
  }

  /** The names of the clocks to sample. */
  get clocks(): string {
    const names = this.busClocks.map(({ name }) => name);
    return names.filter((name) => PLAIN_CLOCK.test(name)).join(' ');
  }

  addSample(reply: Reply, time: number): void {
    const scaled = this.addAll(gaugesIn(reply.get('devfreq_summary')), time);
    // Where devfreq scales a bus, it tells the same as its clock.
    if (scaled.length) return;
    const rates = this.busClocks.map((raw) => ({ ...raw, values: [Number(reply.get(`clock ${raw.name}`))] }));
    this.addAll(rates, time);
  }

  /** Takes what perf printed, and gives back the other lines. A count is of the interval that has just ended. */
  addCounts(lines: string[], time: number): string[] {
    const others: string[] = [];
    for (const line of lines) {
      const counted = PERF_COUNT.test(line) ? gaugesIn(line) : [];
      for (const raw of counted) this.mirror.addReadings(raw, () => time - (raw.kind === 'counter' ? raw.seconds : 0));
      if (!counted.length) others.push(line);
    }
    return others;
  }

  /** Returns those that belong to a node. */
  private addAll(gauges: RawGauge[], time: number): RawGauge[] {
    return gauges.filter((raw) => this.mirror.addReadings(raw, () => time));
  }
}

/** Starts perf on an i.MX that has it. */
export async function startCounting(link: Link, workspace: Workspace, intervalMs: number): Promise<void> {
  const chip = imxChipOf(workspace);
  if (chip && link.carriesEvents)
    await link.ask('count', {
      interval: Math.max(intervalMs, SHORTEST_COUNT_MS),
      events: counterEvents(chip).join(','),
    });
}
