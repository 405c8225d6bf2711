import { enforceLimit } from '../workspace/index.ts';
import type { Figures } from './event.ts';
import { CALL, EVENT, Table, type NamedPath, type Recording } from './recording.ts';

interface PathState extends NamedPath {
  index: number;
  /** Whether `route` is known to run from end to end. */
  whole: boolean;
  /** The call that has not ended yet, or -1, with its nodes and its newest event. */
  call: number;
  nodes: number[];
  lastEvent: number;
}

/** One node of one path, with the text that names the two and the hop that came after it last time. */
export interface Hop {
  text: string;
  path: PathState;
  node: number;
  next?: Hop;
}

export const NAMES = /^path=(.*?) dev=(.*?) node=(.+)$/;

/** A string cut from a chunk keeps the whole chunk alive, so names that are kept are copied. */
export const detach = (text: string): string => JSON.parse(JSON.stringify(text)) as string;

/** Groups events into calls. Calls on different paths may interleave, and any event may be lost. */
export class TraceBuilder implements Recording {
  readonly calls = new Table((length) => new Float64Array(length), 6);
  readonly events = new Table((length) => new Uint32Array(length), 4);
  readonly nodeNames: string[] = [];
  readonly paths: PathState[] = [];
  hasGaps = false;
  /** Calls whose end was never seen. */
  unfinished = 0;
  endEvents = 0;
  /** The hop of the newest event. */
  recent?: Hop;
  private readonly nodes = new Map<string, number>();
  private readonly byName = new Map<string, PathState>();
  private readonly hops = new Map<string, Hop>();

  constructor(private readonly file: string) {}

  /** Takes "path=… dev=… node=…". */
  hopNamed(given: string): Hop | undefined {
    const known = this.hops.get(given);
    if (known) return known;
    const [text, name, device, nodeName]: (string | undefined)[] = NAMES.exec(detach(given)) ?? [];
    if (text === undefined || name === undefined || nodeName === undefined) return undefined;
    const node = this.nodes.get(nodeName) ?? this.nodeNames.push(nodeName) - 1;
    enforceLimit('nodes', this.nodes.set(nodeName, node).size, { file: this.file });
    const key = `path=${name} dev=${device}`;
    let path = this.byName.get(key);
    if (!path) {
      path = {
        index: this.paths.length,
        device: device || 'unknown',
        name,
        route: [],
        whole: false,
        call: -1,
        nodes: [],
        lastEvent: 0,
      };
      enforceLimit('paths', this.paths.push(path), { file: this.file });
      this.byName.set(key, path);
    }
    const hop = { text, path, node, next: undefined };
    enforceLimit('links', this.hops.set(text, hop).size / 4, { file: this.file });
    return hop;
  }

  nodeEvent(hop: Hop, time: number, { avg, peak, aggAvg, aggPeak }: Figures): void {
    const { calls, events } = this;
    const { path, node } = hop;
    if (this.recent) this.recent.next = hop;
    this.recent = hop;
    // A repeated node or another vote begins a new call, whose predecessor lost its end.
    if (
      path.call >= 0 &&
      (calls.get(path.call, CALL.avg) !== avg || calls.get(path.call, CALL.peak) !== peak || path.nodes.includes(node))
    )
      this.close(path, false);
    if (path.call < 0) {
      path.call = calls.rows;
      const at = calls.add();
      calls.cells[at + CALL.time] = time;
      calls.cells[at + CALL.path] = path.index;
      calls.cells[at + CALL.avg] = avg;
      calls.cells[at + CALL.peak] = peak;
      calls.cells[at + CALL.firstEvent] = events.rows;
    } else events.cells[path.lastEvent + EVENT.next] = events.rows;
    path.nodes.push(node);
    path.lastEvent = events.add();
    events.cells[path.lastEvent + EVENT.node] = node;
    events.cells[path.lastEvent + EVENT.avg] = aggAvg;
    events.cells[path.lastEvent + EVENT.peak] = aggPeak;
  }

  /** Takes "path=… dev=…". */
  endEvent(names: string, ret: number): void {
    const path = this.byName.get(names);
    this.endEvents++;
    if (!path || path.call < 0) return;
    this.calls.cells[path.call * this.calls.width + CALL.ret] = ret;
    this.close(path, true);
  }

  /** What follows does not continue any open call. */
  closeAll(): void {
    for (const path of this.paths) if (path.call >= 0) this.close(path, false);
  }

  private close(path: PathState, ended: boolean): void {
    const { nodes } = path;
    path.call = -1;
    if (!ended) this.unfinished++;
    if (!path.whole || nodes.length > path.route.length) {
      // Both parts of a path's name may hold "-", so it is checked against the nodes and never split.
      const whole = path.name === `${this.nodeNames[nodes[0]]}-${this.nodeNames[nodes[nodes.length - 1]]}`;
      if (nodes.length > path.route.length || (whole && !path.whole)) Object.assign(path, { route: [...nodes], whole });
    }
    nodes.length = 0;
  }
}
