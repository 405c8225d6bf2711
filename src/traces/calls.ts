import type { Bandwidth } from '../core/index.ts';
import { remember } from '../workspace/index.ts';
import { readFigures, type Figures } from './event.ts';

/** What events call a path. Twins, which are paths of one device with the same ends, share it. */
export interface PathName {
  index: number;
  /** "path=… dev=…" */
  text: string;
  device: string;
  /** "source-destination". Both parts may hold "-", so it is checked against nodes and never split. */
  name: string;
  /** The call that has not ended yet. */
  open?: TracedCall;
}

/**
 * One node of one path, with the node's total in its newest event. Keeping that here spares an object for each of a
 * million events, but a call must then be read before the next one on its path begins.
 */
export interface Hop extends Bandwidth {
  index: number;
  /** "path=… dev=… node=…" */
  text: string;
  path: PathName;
  node: string;
  /** The hop that came after it last time. */
  next?: Hop;
}

/** One `icc_set_bw`, with its vote and the hops whose events were seen. */
export interface TracedCall extends Bandwidth {
  /** How many calls began before it. */
  serial: number;
  time: number;
  path: PathName;
  hops: Hop[];
  ret: number;
}

export interface CallListener {
  /** Comes before the hop's first event. */
  addHop?(hop: Hop): void;
  addCall(call: TracedCall): void;
}

const NODE_NAMES = /^path=(.*?) dev=(.*?) node=(.+)$/;
const END_FIELDS = /^(path=.*? dev=.*?) ret=(-?\d{1,9})$/;

/** A string cut from a chunk keeps the whole chunk alive, so names that are kept are copied. */
const detach = (text: string): string => JSON.parse(JSON.stringify(text)) as string;

/** Whether a call has lost neither its first event nor its last. */
export const runsEndToEnd = ({ path, hops }: TracedCall): boolean =>
  path.name === `${hops[0].node}-${hops[hops.length - 1].node}`;

/** All events of a call carry the same vote, and each is on another node. */
const isContinuedBy = (call: TracedCall, hop: Hop, { avg, peak }: Bandwidth): boolean =>
  call.avg === avg && call.peak === peak && !call.hops.includes(hop);

/** Groups events into calls. Calls on different paths may interleave, and any event may be lost. */
export class CallGrouper {
  /** Calls whose end was never seen. They count as successful. */
  unfinished = 0;
  endEvents = 0;
  openCount = 0;
  /** The hop of the newest event. */
  recent?: Hop;
  /** The numbers of the event that is being read. */
  readonly figures: Figures = { avg: 0, peak: 0, aggAvg: 0, aggPeak: 0 };
  private begun = 0;
  private readonly paths = new Map<string, PathName>();
  private readonly hops = new Map<string, Hop>();

  constructor(private readonly listener: CallListener) {}

  get openCalls(): TracedCall[] {
    return [...this.paths.values()].flatMap(({ open }) => open ?? []);
  }

  /** Takes "path=… dev=… node=…". */
  hopNamed(names: string): Hop | undefined {
    const known = this.hops.get(names);
    if (known) return known;
    const match = NODE_NAMES.exec(detach(names));
    if (!match) return undefined;
    const [text, name, device, node] = match;
    const pathText = `path=${name} dev=${device}`;
    const path = remember(this.paths, pathText, () => ({
      index: this.paths.size,
      text: pathText,
      device: device || 'unknown',
      name,
      open: undefined,
    }));
    const hop = { index: this.hops.size, text, path, node, avg: NaN, peak: NaN, next: undefined };
    this.hops.set(text, hop);
    this.listener.addHop?.(hop);
    return hop;
  }

  /** Reads all fields of a node's event, and leaves its numbers in `figures`. Undefined if they are damaged. */
  readNode(fields: string): Hop | undefined {
    const namesEnd = fields.lastIndexOf(' avg_bw=');
    const hasFigures = namesEnd > 0 && readFigures(fields, namesEnd, fields.length, this.figures);
    return hasFigures ? this.hopNamed(fields.slice(0, namesEnd)) : undefined;
  }

  addNode(hop: Hop, time: number): void {
    const { figures } = this;
    const { path } = hop;
    if (this.recent) this.recent.next = hop;
    this.recent = hop;
    if (path.open && !isContinuedBy(path.open, hop, figures)) this.closeUnfinished(path.open);
    if (!path.open) {
      path.open = { serial: this.begun++, time, path, avg: figures.avg, peak: figures.peak, hops: [], ret: 0 };
      this.openCount++;
    }
    path.open.hops.push(hop);
    hop.avg = figures.aggAvg;
    hop.peak = figures.aggPeak;
  }

  /** Takes all fields of a call's end, and returns whether they could be read. */
  takeEnd(fields: string): boolean {
    const match = END_FIELDS.exec(fields);
    if (match) this.addEnd(match[1], Number(match[2]));
    return match !== null;
  }

  /** Takes "path=… dev=…". */
  addEnd(names: string, ret: number): void {
    this.endEvents++;
    // Comparing is faster than hashing, and nearly every end follows its own events.
    const path = this.recent?.path.text === names ? this.recent.path : this.paths.get(names);
    const call = path?.open;
    if (!call) return;
    call.ret = ret;
    this.close(call);
  }

  /** What follows does not continue any open call. */
  closeAll(): void {
    for (const call of this.openCalls) this.closeUnfinished(call);
  }

  /** Ends a call without telling the listener. */
  drop(call: TracedCall): void {
    call.path.open = undefined;
    this.openCount--;
  }

  private closeUnfinished(call: TracedCall): void {
    this.unfinished++;
    this.close(call);
  }

  private close(call: TracedCall): void {
    this.drop(call);
    this.listener.addCall(call);
  }
}
