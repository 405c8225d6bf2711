import type { Bandwidth } from '../core/index.ts';
import { remember } from '../workspace/index.ts';
import { NAMES } from './builder.ts';
import { readFigures, stampIn } from './event.ts';
import { END_FIELDS, EVENT_START, LOST } from './text.ts';

/** One `icc_set_bw`, with the totals that it left on each node of its route. */
export interface TracedCall extends Bandwidth {
  time?: number;
  device: string;
  /** "source-destination" */
  name: string;
  route: string[];
  totals: Bandwidth[];
  ret: number;
}

/** Groups the events of a running trace into calls, and keeps nothing of a call that has ended. */
export class CallStream {
  /** How often the kernel said that it had dropped events. */
  losses = 0;
  private readonly open = new Map<string, TracedCall>();
  private overdue = new Set<TracedCall>();
  private readonly figures = { avg: 0, peak: 0, aggAvg: 0, aggPeak: 0 };

  constructor(private readonly onCall: (call: TracedCall) => void) {}

  get isInCall(): boolean {
    return this.open.size > 0;
  }

  /** Returns whether the line was its own. */
  take(line: string): boolean {
    const start = EVENT_START.exec(line);
    if (!start) {
      if (!LOST.test(line)) return false;
      this.losses++;
      this.forget();
      return true;
    }
    const fields = line.slice(start.index + start[0].length).trimEnd();
    if (start[1]) {
      const [, key = '', ret] = END_FIELDS.exec(fields) ?? [];
      this.close(key, Number(ret));
    } else this.addNode(fields, line.slice(0, start.index));
    return true;
  }

  /** Drops the calls whose end will not come. */
  forget(): void {
    this.open.clear();
  }

  /** Drops the calls that were already open when this was last called. An end may be lost without a word. */
  forgetOverdue(): void {
    for (const [key, call] of this.open) if (this.overdue.has(call)) this.open.delete(key);
    this.overdue = new Set(this.open.values());
  }

  private addNode(fields: string, before: string): void {
    const { figures } = this;
    const namesEnd = fields.lastIndexOf(' avg_bw=');
    const names =
      namesEnd > 0 && readFigures(fields, namesEnd, fields.length, figures) && NAMES.exec(fields.slice(0, namesEnd));
    if (!names) return;
    const [, name, device, node] = names;
    const key = `path=${name} dev=${device}`;
    if (this.open.get(key)?.route.includes(node)) this.close(key, 0);
    const { avg, peak } = figures;
    const call = remember(this.open, key, () => ({
      time: stampIn(before)?.time,
      device: device || 'unknown',
      name,
      avg,
      peak,
      route: [],
      totals: [],
      ret: 0,
    }));
    call.route.push(node);
    call.totals.push({ avg: figures.aggAvg, peak: figures.aggPeak });
  }

  private close(key: string, ret: number): void {
    const call = this.open.get(key);
    this.open.delete(key);
    if (call) this.onCall({ ...call, ret });
  }
}
