import { BOOT_FLOOR, type Bandwidth } from '../core/index.ts';
import type { Series, Trace } from '../workspace/index.ts';
import { isLeftOut } from './event.ts';
import { CALL, EVENT, type Recording } from './recording.ts';

export interface TracedPath extends Series {
  device: string;
  name: string;
  route: string[];
  /** Its average before its first event, where the totals of its nodes tell. */
  avgBefore?: number;
}

/** A trace whose paths are not yet tied to a workspace. */
export type RawTrace = Omit<Trace, 'paths'> & { paths: TracedPath[] };

/** One of the paths that go by one name. */
interface Lane extends Bandwidth {
  index: number;
  named: number;
  avgBefore?: number;
  /** Its vote raised the peak of its first node, so no hidden vote has the same peak. */
  setPeak: boolean;
}

const MOST_TWINS = 8;

/** Follows the nodes' totals through the calls. */
class Replay {
  readonly lanes: Lane[] = [];
  private readonly twins: Lane[][];
  /** Each node's total after the last call that held; NaN before its first event. */
  readonly avg: Float64Array;
  readonly peak: Float64Array;

  constructor(private readonly recording: Recording) {
    this.twins = recording.paths.map(() => []);
    this.avg = new Float64Array(recording.nodeNames.length).fill(NaN);
    this.peak = this.avg.slice();
  }

  /** By how much a call changed the average of its nodes. NaN if none was known, or they disagree. */
  change(call: number): number {
    const { calls, events } = this.recording;
    let change = NaN;
    let event = calls.get(call, CALL.firstEvent);
    do {
      const [before, after] = [this.avg[events.get(event, EVENT.node)], events.get(event, EVENT.avg)];
      if (before < BOOT_FLOOR && after < BOOT_FLOOR) {
        if (!Number.isNaN(change) && change !== after - before) return NaN;
        change = after - before;
      }
    } while ((event = events.get(event, EVENT.next)));
    return change;
  }

  /**
   * Two paths of a device with the same ends have one name. A call replaces the vote of the one that it is on, so the
   * change in the totals tells which that is, or that it is one not seen before.
   */
  laneOf(call: number, change: number): Lane {
    const { calls, events, hasGaps } = this.recording;
    const named = calls.get(call, CALL.path);
    const twins = this.twins[named];
    const [avg, peak] = [calls.get(call, CALL.avg), calls.get(call, CALL.peak)];
    const replaced = avg - change;
    const fitting = twins.filter((lane) => lane.avg === replaced || (lane.avg === avg && change === -avg));
    const nodePeak = events.get(calls.get(call, CALL.firstEvent), EVENT.peak);
    const stillHolds = (lane: Lane): boolean =>
      lane.setPeak &&
      lane.peak === nodePeak &&
      peak < nodePeak &&
      !this.lanes.some((other) => other !== lane && other.peak === nodePeak);
    const own = fitting.find((lane) => lane.avg || !stillHolds(lane));
    const isNew =
      !twins.length || (!hasGaps && twins.length < MOST_TWINS && (fitting.length > 0 || (!!change && replaced >= 0)));
    if (own || !isNew) return own ?? fitting.at(0) ?? twins[0];
    const lane = {
      index: this.lanes.length,
      named,
      avg: 0,
      peak: 0,
      setPeak: false,
      avgBefore: replaced >= 0 ? replaced : undefined,
    };
    this.lanes.push(lane);
    twins.push(lane);
    return lane;
  }
}

/** Series for several owners, from rows that come in order. */
function seriesWriter(lengths: ArrayLike<number>): {
  all: Series[];
  push(owner: number, call: number, avg: number, peak: number): void;
} {
  const all = Array.from(lengths, (length) => ({
    calls: new Uint32Array(length),
    avg: new Uint32Array(length),
    peak: new Uint32Array(length),
  }));
  const filled = new Uint32Array(all.length);
  return {
    all,
    push(owner, call, avg, peak) {
      const at = filled[owner]++;
      all[owner].calls[at] = call;
      all[owner].avg[at] = avg;
      all[owner].peak[at] = peak;
    },
  };
}

/** Puts the calls in order of time, and works out the value of each node and path after each. */
export function replay(recording: Recording, endEvents: number): RawTrace {
  const { calls, events, nodeNames, paths } = recording;
  // Each CPU has its own buffer, and not every tool merges them by time.
  const order = new Uint32Array(calls.rows).map((_, call) => call);
  if (order.some((call) => call > 0 && calls.get(call, CALL.time) < calls.get(call - 1, CALL.time)))
    order.sort((a, b) => calls.get(a, CALL.time) - calls.get(b, CALL.time) || a - b);
  const eventCounts = new Uint32Array(nodeNames.length);
  for (let event = 0; event < events.rows; event++) eventCounts[events.get(event, EVENT.node)]++;
  const nodes = seriesWriter(eventCounts);
  const state = new Replay(recording);
  const [callPath, votedAvg, votedPeak] = [0, 1, 2].map(() => new Uint32Array(calls.rows));
  const callCounts: number[] = [];
  order.forEach((call, position) => {
    const failed = calls.get(call, CALL.ret) !== 0;
    const [avg, peak] = [calls.get(call, CALL.avg), calls.get(call, CALL.peak)];
    const change = state.change(call);
    const lane = state.laneOf(call, change);
    // The same vote again, with the totals falling by it, is an icc_disable.
    let disabled = avg > 0 && lane.avg === avg && lane.peak === peak && change === -avg;
    let event = calls.get(call, CALL.firstEvent);
    const peakBefore = state.peak[events.get(event, EVENT.node)];
    do {
      const node = events.get(event, EVENT.node);
      const aggAvg = events.get(event, EVENT.avg);
      const aggPeak = events.get(event, EVENT.peak);
      disabled ||= isLeftOut(avg, peak, aggAvg, aggPeak);
      // A rollback emits no events: the node goes back to what it was.
      if (!failed) state.avg[node] = aggAvg;
      if (!failed) state.peak[node] = aggPeak;
      nodes.push(node, position, state.avg[node] || 0, state.peak[node] || 0);
    } while ((event = events.get(event, EVENT.next)));
    if (!failed) {
      lane.setPeak = peakBefore < peak;
      lane.avg = disabled ? 0 : avg;
      lane.peak = disabled ? 0 : peak;
    }
    callPath[position] = lane.index;
    votedAvg[position] = lane.avg;
    votedPeak[position] = lane.peak;
    callCounts[lane.index] = (callCounts[lane.index] ?? 0) + 1;
  });
  const lanes = seriesWriter(callCounts);
  callPath.forEach((lane, position) => lanes.push(lane, position, votedAvg[position], votedPeak[position]));
  return {
    times: new Float64Array(order.length).map((_, position) => calls.get(order[position], CALL.time)),
    callPath,
    callResult: new Int32Array(order.length).map((_, position) => calls.get(order[position], CALL.ret)),
    nodes: nodeNames.map((name, node) => ({ name, ...nodes.all[node] })).filter((series) => series.calls.length),
    paths: state.lanes.map(({ named, index, avgBefore }) => {
      const { device, name, route } = paths[named];
      return { device, name, avgBefore, route: route.map((node) => nodeNames[node]), ...lanes.all[index] };
    }),
    eventCount: events.rows + endEvents,
  };
}
