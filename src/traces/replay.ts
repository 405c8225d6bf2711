import { remember, type PathDoc, type Series, type Trace, type Workspace } from '../workspace/index.ts';
import type { Recording } from './recording.ts';
import { RequestTracker, type StartingState, type TrackedNode, type TrackedRequest } from './tracker.ts';

interface ReplayedPath extends Series {
  device: string;
  route: string[];
  /** Unset for a path that the workspace lacks. */
  known?: PathDoc;
}

/** A trace whose new paths have no ids yet. */
type Replayed = Omit<Trace, 'paths'> & { paths: ReplayedPath[] };

/** Fills a series whose length is known beforehand. */
class SeriesWriter {
  readonly series: Series;
  private filled = 0;

  constructor(length: number) {
    this.series = { calls: new Uint32Array(length), avg: new Uint32Array(length), peak: new Uint32Array(length) };
  }

  push(call: number, avg: number, peak: number): void {
    const { series, filled } = this;
    series.calls[filled] = call;
    series.avg[filled] = avg;
    series.peak[filled] = peak;
    this.filled++;
  }
}

/** Each CPU has its own buffer, and not every tool merges them by time. */
function inOrderOfTime(recording: Recording): Uint32Array {
  const order = new Uint32Array(recording.callCount).map((_, serial) => serial);
  const isShuffled = order.some((serial) => serial > 0 && recording.timeOf(serial) < recording.timeOf(serial - 1));
  return isShuffled ? order.sort((a, b) => recording.timeOf(a) - recording.timeOf(b) || a - b) : order;
}

/** A series for each node, with room for all its events. */
function nodeWriters({ hops, eventCounts }: Recording, tracker: RequestTracker): Map<TrackedNode, SeriesWriter> {
  const lengths = new Map<TrackedNode, number>();
  for (const hop of hops) {
    const node = tracker.nodeAt(hop);
    lengths.set(node, (lengths.get(node) ?? 0) + eventCounts[hop.index]);
  }
  return new Map([...lengths].map(([node, length]) => [node, new SeriesWriter(length)]));
}

/** Puts the calls in order of time, and works out the value of each node and path after each. */
export function replay(recording: Recording, workspace: Workspace, start?: StartingState): Replayed {
  const tracker = new RequestTracker(workspace, start);
  tracker.hasGaps = recording.hasGaps;
  const order = inOrderOfTime(recording);
  const nodes = nodeWriters(recording, tracker);
  const writerOfHop = recording.hops.map((hop) => nodes.get(tracker.nodeAt(hop)));
  const times = new Float64Array(order.length);
  const callResult = new Int32Array(order.length);
  // Which path a call is on shows only now, so the votes wait in these until the length of each series is known.
  const [callPath, votedAvg, votedPeak] = [0, 1, 2].map(() => new Uint32Array(order.length));
  const requests = new Map<TrackedRequest, { index: number; callCount: number }>();
  const nextPath = (): { index: number; callCount: number } => ({ index: requests.size, callCount: 0 });

  order.forEach((serial, position) => {
    const call = recording.callAt(serial);
    const request = tracker.follow(call);
    for (const hop of call.hops) {
      const { avg, peak } = tracker.nodeAt(hop);
      writerOfHop[hop.index]?.push(position, avg || 0, peak || 0);
    }
    const path = remember(requests, request, nextPath);
    path.callCount++;
    times[position] = call.time;
    callResult[position] = call.ret;
    callPath[position] = path.index;
    votedAvg[position] = request.avg;
    votedPeak[position] = request.peak;
  });

  const votes = [...requests.values()].map(({ callCount }) => new SeriesWriter(callCount));
  callPath.forEach((path, position) => votes[path].push(position, votedAvg[position], votedPeak[position]));
  return {
    times,
    callPath,
    callResult,
    nodes: [...nodes].map(([{ name }, { series }]) => ({ name, ...series })),
    paths: [...requests.keys()].map(({ pathName, path }, index) => ({
      device: pathName.device,
      route: recording.routeOf(pathName).map((hop) => tracker.nodeAt(hop).name),
      known: path,
      ...votes[index].series,
    })),
    eventCount: recording.eventCount,
    inTicks: recording.inTicks || undefined,
  };
}
