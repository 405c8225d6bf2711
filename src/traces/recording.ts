import { enforceLimit } from '../workspace/index.ts';
import { runsEndToEnd, type CallListener, type Hop, type PathName, type TracedCall } from './calls.ts';

const FIRST_ROWS = 1024;
/** Many paths share each link, so a trace may have this many hops for each link that is allowed. */
const HOPS_PER_LINK = 4;

/** Rows of numbers in one typed array that grows: a million small objects would not fit the memory target. */
class Table<Cells extends Uint32Array | Float64Array> {
  rows = 0;
  cells: Cells;

  constructor(
    private readonly Kind: new (length: number) => Cells,
    private readonly width: number,
  ) {
    this.cells = new Kind(FIRST_ROWS * width);
  }

  /** Grows the table to hold a row, and gives the place of the row's first cell. */
  reach(row: number): number {
    this.rows = Math.max(this.rows, row + 1);
    while (this.rows * this.width > this.cells.length) {
      const grown = new this.Kind(this.cells.length * 2);
      grown.set(this.cells);
      this.cells = grown;
    }
    return row * this.width;
  }

  get(row: number, column: number): number {
    return this.cells[row * this.width + column];
  }
}

/** The columns of a call. Its events are the rows from `firstEvent` up to `endEvent`. */
const CALL = { time: 0, avg: 1, peak: 2, ret: 3, firstEvent: 4, endEvent: 5 } as const;
const EVENT = { hop: 0, avg: 1, peak: 2 } as const;

/** The calls of a trace file, in the order in which they began. */
export class Recording implements CallListener {
  readonly hops: Hop[] = [];
  readonly nodeNames = new Set<string>();
  readonly paths: PathName[] = [];
  /** How many events each hop has. */
  readonly eventCounts: number[] = [];
  endEvents = 0;
  /** Events are known to be missing. */
  hasGaps = false;
  inTicks = false;
  private readonly calls = new Table(Float64Array, Object.keys(CALL).length);
  private readonly events = new Table(Uint32Array, Object.keys(EVENT).length);
  /** For each path, the call that shows most of its route. */
  private readonly fullest: ({ hops: Hop[]; isWhole: boolean } | undefined)[] = [];

  constructor(private readonly file: string) {}

  get callCount(): number {
    return this.calls.rows;
  }

  get eventCount(): number {
    return this.events.rows + this.endEvents;
  }

  addHop(hop: Hop): void {
    const { file } = this;
    this.hops.push(hop);
    this.eventCounts.push(0);
    this.nodeNames.add(hop.node);
    this.paths[hop.path.index] = hop.path;
    enforceLimit('nodes', this.nodeNames.size, { file });
    enforceLimit('paths', this.paths.length, { file });
    enforceLimit('links', this.hops.length / HOPS_PER_LINK, { file });
  }

  addCall(call: TracedCall): void {
    const { calls, events } = this;
    const row = calls.reach(call.serial);
    calls.cells[row + CALL.time] = call.time;
    calls.cells[row + CALL.avg] = call.avg;
    calls.cells[row + CALL.peak] = call.peak;
    calls.cells[row + CALL.ret] = call.ret;
    calls.cells[row + CALL.firstEvent] = events.rows;
    for (const hop of call.hops) {
      const event = events.reach(events.rows);
      events.cells[event + EVENT.hop] = hop.index;
      events.cells[event + EVENT.avg] = hop.avg;
      events.cells[event + EVENT.peak] = hop.peak;
      this.eventCounts[hop.index]++;
    }
    calls.cells[row + CALL.endEvent] = events.rows;
    this.learnRoute(call);
  }

  timeOf(serial: number): number {
    return this.calls.get(serial, CALL.time);
  }

  /** Puts the call's totals back on its hops. */
  callAt(serial: number): TracedCall {
    const { calls, events } = this;
    const hops: Hop[] = [];
    const end = calls.get(serial, CALL.endEvent);
    for (let event = calls.get(serial, CALL.firstEvent); event < end; event++) {
      const hop = this.hops[events.get(event, EVENT.hop)];
      hop.avg = events.get(event, EVENT.avg);
      hop.peak = events.get(event, EVENT.peak);
      hops.push(hop);
    }
    return {
      serial,
      time: this.timeOf(serial),
      path: hops[0].path,
      avg: calls.get(serial, CALL.avg),
      peak: calls.get(serial, CALL.peak),
      hops,
      ret: calls.get(serial, CALL.ret),
    };
  }

  routeOf(path: PathName): Hop[] {
    return this.fullest[path.index]?.hops ?? [];
  }

  private learnRoute(call: TracedCall): void {
    const { path, hops } = call;
    const known = this.fullest[path.index];
    if (!known || hops.length > known.hops.length || (!known.isWhole && runsEndToEnd(call)))
      this.fullest[path.index] = { hops, isWhole: runsEndToEnd(call) };
  }
}
