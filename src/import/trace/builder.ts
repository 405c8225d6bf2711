import { InputError } from '../../workspace/errors.ts';
import { enforceLimit } from '../../workspace/limits.ts';
import type { Series, Trace } from '../../workspace/trace.ts';

export interface TracedPath extends Series {
  device: string;
  /** As the kernel names it: "source-destination". */
  name: string;
  /** The nodes of its fullest call. */
  route: string[];
}

/** A trace whose paths are not yet tied to a workspace. */
export type RawTrace = Omit<Trace, 'paths'> & { paths: TracedPath[] };

export interface NodeEvent {
  time: number;
  path: string;
  device: string;
  node: string;
  avg: number;
  peak: number;
  aggAvg: number;
  aggPeak: number;
}

/** Rows of numbers in one typed array that grows: a million small objects would not fit the memory target. */
class Table<Cells extends Uint32Array | Float64Array> {
  rows = 0;
  cells: Cells;

  constructor(
    private readonly create: (length: number) => Cells,
    private readonly width: number,
  ) {
    this.cells = create(1024 * width);
  }

  add(...values: number[]): number {
    if ((this.rows + 1) * this.width > this.cells.length) {
      const grown = this.create(this.cells.length * 2);
      grown.set(this.cells);
      this.cells = grown;
    }
    for (let i = 0; i < this.width; i++) this.cells[this.rows * this.width + i] = values[i];
    return this.rows++;
  }

  get(row: number, column: number): number {
    return this.cells[row * this.width + column];
  }

  set(row: number, column: number, value: number): void {
    this.cells[row * this.width + column] = value;
  }
}

const CALL = { time: 0, path: 1, avg: 2, peak: 3, ret: 4, firstEvent: 5 };
const EVENT = { call: 0, node: 1, avg: 2, peak: 3 };

interface PathState {
  index: number;
  device: string;
  name: string;
  route: number[];
  /** Whether `route` is known to run from end to end. */
  whole: boolean;
  open?: { call: number; nodes: number[] };
}

/** A string cut from a chunk keeps the whole chunk alive, so names that are kept are copied. */
const detach = (text: string): string => JSON.parse(JSON.stringify(text)) as string;

/** Groups events into calls. Calls on different paths may interleave, and any event may be lost. */
export class TraceBuilder {
  /** Calls whose end was never seen. */
  unfinished = 0;
  private readonly calls = new Table((length) => new Float64Array(length), 6);
  private readonly events = new Table((length) => new Uint32Array(length), 4);
  private readonly nodes = new Map<string, number>();
  private readonly nodeNames: string[] = [];
  private readonly byDevice = new Map<string, Map<string, PathState>>();
  private readonly paths: PathState[] = [];
  private endEvents = 0;
  private recent?: PathState;

  constructor(private readonly file: string) {}

  get isEmpty(): boolean {
    return !this.events.rows;
  }

  get sawEnds(): boolean {
    return this.endEvents > 0;
  }

  nodeEvent({ time, path: name, device, node: nodeName, avg, peak, aggAvg, aggPeak }: NodeEvent): void {
    const path = this.pathState(device, name);
    let node = this.nodes.get(nodeName);
    if (node === undefined) {
      node = this.nodeNames.push(detach(nodeName)) - 1;
      enforceLimit('nodes', this.nodes.set(this.nodeNames[node], node).size, { file: this.file });
    }
    const { open } = path;
    // A repeated node or another vote begins a new call, whose predecessor lost its end.
    if (
      open &&
      (open.nodes.includes(node) ||
        this.calls.get(open.call, CALL.avg) !== avg ||
        this.calls.get(open.call, CALL.peak) !== peak)
    )
      this.close(path, false);
    path.open ??= { call: this.calls.add(time, path.index, avg, peak, 0, this.events.rows), nodes: [] };
    path.open.nodes.push(node);
    this.events.add(path.open.call, node, aggAvg, aggPeak);
  }

  endEvent(device: string, name: string, ret: number): void {
    const path = this.byDevice.get(device)?.get(name);
    this.endEvents++;
    if (!path?.open) return;
    this.calls.set(path.open.call, CALL.ret, ret);
    this.close(path, true);
  }

  /** Events were lost here, so what follows does not continue any open call. */
  gap(): void {
    for (const path of this.paths) if (path.open) this.close(path, false);
  }

  finish(): RawTrace {
    if (this.isEmpty)
      throw new InputError('This trace has no icc_set_bw events.', {
        file: this.file,
        advice: 'Enable them with `echo 1 > events/interconnect/enable`.',
      });
    this.gap();
    const { calls, events } = this;
    // Each CPU has its own buffer, and not every tool merges them by time.
    const order = Uint32Array.from({ length: calls.rows }, (_, call) => call);
    if (order.some((call) => call > 0 && calls.get(call, CALL.time) < calls.get(call - 1, CALL.time))) {
      order.sort((a, b) => calls.get(a, CALL.time) - calls.get(b, CALL.time) || a - b);
    }
    const nodeSeries = this.emptySeries(this.nodeNames.length, events.rows, (event) => events.get(event, EVENT.node));
    const pathSeries = this.emptySeries(this.paths.length, calls.rows, (call) => calls.get(call, CALL.path));
    const eventsOf = this.eventsByCall();
    order.forEach((call, position) => {
      const failed = calls.get(call, CALL.ret) !== 0;
      const [avg, peak] = [calls.get(call, CALL.avg), calls.get(call, CALL.peak)];
      const path = pathSeries[calls.get(call, CALL.path)];
      const repeats = avg > 0 && path.last().avg === avg && path.last().peak === peak;
      let disabled = false;
      for (let event = calls.get(call, CALL.firstEvent); event >= 0; event = eventsOf[event]) {
        const node = nodeSeries[events.get(event, EVENT.node)];
        const [aggAvg, aggPeak] = [events.get(event, EVENT.avg), events.get(event, EVENT.peak)];
        // Events carry no enabled flag, but a vote that its node does not reflect is switched off.
        disabled ||= aggPeak < peak || (aggAvg < avg && avg < 2 ** 31) || (repeats && node.last().avg - aggAvg === avg);
        // A rollback emits no events: the node goes back to what it was.
        node.push(position, failed ? node.last().avg : aggAvg, failed ? node.last().peak : aggPeak);
      }
      if (failed) path.push(position, path.last().avg, path.last().peak);
      else path.push(position, disabled ? 0 : avg, disabled ? 0 : peak);
    });
    return {
      times: Float64Array.from(order, (call) => calls.get(call, CALL.time)),
      callPath: order.map((call) => calls.get(call, CALL.path)),
      callResult: Int32Array.from(order, (call) => calls.get(call, CALL.ret)),
      nodes: this.nodeNames.map((name, node) => ({ name, ...nodeSeries[node].series })),
      paths: this.paths.map(({ device, name, route, index }) => ({
        device,
        name,
        route: route.map((node) => this.nodeNames[node]),
        ...pathSeries[index].series,
      })),
      eventCount: events.rows + this.endEvents,
    };
  }

  /** For each event, the next one of the same call, or -1. */
  private eventsByCall(): Int32Array {
    const next = new Int32Array(this.events.rows);
    const following = new Int32Array(this.calls.rows).fill(-1);
    for (let event = next.length - 1; event >= 0; event--) {
      const call = this.events.get(event, EVENT.call);
      next[event] = following[call];
      following[call] = event;
    }
    return next;
  }

  private emptySeries(count: number, rows: number, ownerOf: (row: number) => number): SeriesWriter[] {
    const lengths = new Uint32Array(count);
    for (let row = 0; row < rows; row++) lengths[ownerOf(row)]++;
    return Array.from(lengths, (length) => new SeriesWriter(length));
  }

  private pathState(device: string, name: string): PathState {
    // The events of a call come together, and comparing is cheaper than hashing.
    if (this.recent?.name === name && this.recent.device === device) return this.recent;
    const known = this.byDevice.get(device)?.get(name);
    if (known) return (this.recent = known);
    const path: PathState = {
      index: this.paths.length,
      device: detach(device),
      name: detach(name),
      route: [],
      whole: false,
    };
    enforceLimit('paths', this.paths.push(path), { file: this.file });
    this.byDevice.set(path.device, (this.byDevice.get(device) ?? new Map<string, PathState>()).set(path.name, path));
    return path;
  }

  private close(path: PathState, ended: boolean): void {
    const nodes = path.open?.nodes ?? [];
    path.open = undefined;
    if (!ended) this.unfinished++;
    if (path.whole && nodes.length <= path.route.length) return;
    // Both parts of a path's name may hold "-", so it is checked against the nodes and never split.
    const whole = path.name === `${this.nodeNames[nodes[0]]}-${this.nodeNames[nodes[nodes.length - 1]]}`;
    if (nodes.length > path.route.length || (whole && !path.whole)) Object.assign(path, { route: nodes, whole });
  }
}

class SeriesWriter {
  readonly series: Series;
  private length = 0;

  constructor(capacity: number) {
    this.series = { calls: new Uint32Array(capacity), avg: new Uint32Array(capacity), peak: new Uint32Array(capacity) };
  }

  last(): { avg: number; peak: number } {
    return this.length
      ? { avg: this.series.avg[this.length - 1], peak: this.series.peak[this.length - 1] }
      : { avg: 0, peak: 0 };
  }

  push(call: number, avg: number, peak: number): void {
    this.series.calls[this.length] = call;
    this.series.avg[this.length] = avg;
    this.series.peak[this.length++] = peak;
  }
}
