import { BOOT_FLOOR, type Bandwidth } from '../core/index.ts';
import { allNodes, groupBy, printedName, remember, type PathDoc, type Workspace } from '../workspace/index.ts';
import type { Hop, PathName, TracedCall } from './calls.ts';

/** What a summary showed just before the first call. */
export interface StartingState {
  voteOf(pathId: string): Bandwidth;
  totalOf(node: string): Bandwidth | undefined;
}

/** The request of one path, with the vote that counts now: 0/0 while it is disabled. */
export interface TrackedRequest extends Bandwidth {
  readonly pathName: PathName;
  /** Unset for a path that only its calls have revealed, until the caller has made one. */
  path?: PathDoc;
  /** Its vote is what raised the peak of its first node, so no vote that we have not seen has the same peak. */
  raisedPeak: boolean;
}

/** A node's total after the last call that held. It is NaN until a summary or an event tells it. */
export interface TrackedNode extends Bandwidth {
  readonly name: string;
}

/** The paths that go by one name. */
interface Twins {
  called: TrackedRequest[];
  /** Those of the workspace that no call was on yet. */
  uncalled: TrackedRequest[];
  /** The workspace's name for each name that events print on the route. The second "ebi" of a device is "ebi#2". */
  nodeNames: Map<string, string>;
}

const NO_VOTE: Bandwidth = { avg: 0, peak: 0 };
/** A trace that was filtered has changes that nothing explains. This bounds the paths that are made up for them. */
const MOST_TWINS = 8;

const repeatsVote = (request: Bandwidth, { avg, peak }: Bandwidth): boolean =>
  request.avg === avg && request.peak === peak;

/** Events carry no enabled flag. But `icc_disable` repeats the vote, while the totals fall by it. */
const isDisabling = (request: Bandwidth, call: Bandwidth, change: number): boolean =>
  call.avg > 0 && change === -call.avg && repeatsVote(request, call);

/** A vote that a total does not reflect is disabled too. But a huge average may only have wrapped the sum. */
function isLeftOut({ avg, peak, hops }: TracedCall): boolean {
  for (const total of hops) if (total.peak < peak || (total.avg < avg && avg < 2 ** 31)) return true;
  return false;
}

/**
 * Follows the requests of paths and the totals of nodes from call to call, for a trace file and a live device alike.
 *
 * Events name a path only by its device and its ends, which twins share. But a call replaces the vote of the path that
 * it is on, so the change in the totals tells which twin that is, or that it is one not seen before.
 */
export class RequestTracker {
  /** Set this once events are missing. A change that no vote explains then proves no new twin. */
  hasGaps = false;
  private readonly printedNames: Map<string, string>;
  private readonly knownPaths: Map<string, PathDoc[]>;
  private readonly twins: (Twins | undefined)[] = [];
  private readonly called: TrackedRequest[] = [];
  private readonly nodes = new Map<string, TrackedNode>();
  private readonly nodeOfHop: (TrackedNode | undefined)[] = [];

  /** `start` is read only as calls come, so what no call has touched must stay as it was. */
  constructor(
    private readonly workspace: Workspace,
    private readonly start?: StartingState,
  ) {
    this.printedNames = new Map(allNodes(workspace).map((node) => [node.name, printedName(node)]));
    const resolved = workspace.paths.filter(({ unresolved }) => !unresolved);
    this.knownPaths = groupBy(
      [...resolved.filter(({ absent }) => !absent), ...resolved.filter(({ absent }) => absent)],
      ({ device, src, dst }) => `${device} ${this.printed(src)}-${this.printed(dst)}`,
    );
  }

  /** Applies a call, and returns the request that it was on. */
  follow(call: TracedCall): TrackedRequest {
    const change = this.agreedChange(call);
    const twins = this.twinsOf(call.path);
    const request = this.choose(twins, call, change) ?? { pathName: call.path, avg: 0, peak: 0, raisedPeak: false };
    if (!twins.called.includes(request)) {
      twins.uncalled = twins.uncalled.filter((other) => other !== request);
      twins.called.push(request);
      this.called.push(request);
    }
    // The kernel rolls a failed call back, and emits no events for that.
    if (call.ret !== 0) return request;
    const counts = !isDisabling(request, call, change) && !isLeftOut(call);
    request.raisedPeak = this.nodeAt(call.hops[0]).peak < call.peak;
    request.avg = counts ? call.avg : 0;
    request.peak = counts ? call.peak : 0;
    for (const hop of call.hops) {
      const node = this.nodeAt(hop);
      node.avg = hop.avg;
      node.peak = hop.peak;
    }
    return request;
  }

  nodeAt(hop: Hop): TrackedNode {
    return (this.nodeOfHop[hop.index] ??= this.findNode(hop));
  }

  /** By how much a call changed the average of its nodes. NaN if none was known, or they disagree. */
  private agreedChange({ hops }: TracedCall): number {
    let change = NaN;
    for (const hop of hops) {
      const before = this.nodeAt(hop).avg;
      // The boot floor hides the newest request of a node, so its total need not change by the vote.
      const isClear = before < BOOT_FLOOR && hop.avg < BOOT_FLOOR;
      if (!isClear) continue;
      if (!Number.isNaN(change) && change !== hop.avg - before) return NaN;
      change = hop.avg - before;
    }
    return change;
  }

  /** The twin that a call is on, or undefined for a new one. */
  private choose({ called, uncalled }: Twins, call: TracedCall, change: number): TrackedRequest | undefined {
    const all = uncalled.length ? [...called, ...uncalled] : called;
    if (Number.isNaN(change)) return this.guess(all, call);
    const replaced = call.avg - change;
    // Nearly every call is on a path with no twin, whose average it replaces.
    if (all.length === 1 && replaced > 0 && all[0].avg === replaced) return all[0];
    const fits = (request: TrackedRequest): boolean => request.avg === replaced || isDisabling(request, call, change);
    const explained = all.find((request) => fits(request) && !this.stillHoldsPeak(request, call));
    if (explained) return explained;
    const closest = all.find(fits);
    const isOnAnother = closest !== undefined || (change !== 0 && replaced >= 0);
    // A summary may be out of date, so its paths are used up before a twin is made up.
    if (isOnAnother && !this.hasGaps && called.length < MOST_TWINS) return uncalled.at(0);
    return closest ?? this.guess(all, call);
  }

  /** Where the totals settle nothing: the twin that the first node points to, or whose vote is repeated, or the first. */
  private guess(twins: readonly TrackedRequest[], call: TracedCall): TrackedRequest | undefined {
    const [first] = call.hops;
    const change = first.avg - this.nodeAt(first).avg;
    const replacing = change ? twins.find(({ avg }) => avg === call.avg - change) : undefined;
    const repeating = call.avg || call.peak ? twins.find((request) => repeatsVote(request, call)) : undefined;
    return replacing ?? repeating ?? twins.at(0);
  }

  /** Twins with no average differ only in their peaks. A call cannot have lowered one that its node still has. */
  private stillHoldsPeak(request: TrackedRequest, { peak, hops }: TracedCall): boolean {
    const nodePeak = hops[0].peak;
    if (request.avg > 0 || !request.raisedPeak || request.peak !== nodePeak || peak >= nodePeak) return false;
    return !this.called.some((other) => other !== request && other.peak === nodePeak);
  }

  private twinsOf(pathName: PathName): Twins {
    return (this.twins[pathName.index] ??= this.findTwins(pathName));
  }

  private findTwins(pathName: PathName): Twins {
    const paths = this.knownPaths.get(`${pathName.device} ${pathName.name}`) ?? [];
    const uncalled = paths.map((path) => {
      const { avg, peak } = this.start?.voteOf(path.id) ?? NO_VOTE;
      return { pathName, path, avg, peak, raisedPeak: paths.length > 1 && this.startsWithOwnPeak(path) };
    });
    const first = paths.at(0);
    const route = first ? (first.route ?? [first.src, first.dst]) : [];
    return { called: [], uncalled, nodeNames: new Map(route.map((name) => [this.printed(name), name])) };
  }

  /** Whether the summary shows no other path with the same peak on the path's first node. */
  private startsWithOwnPeak(path: PathDoc): boolean {
    const { start, workspace } = this;
    const peak = start?.voteOf(path.id).peak;
    const sharesIt = (other: PathDoc): boolean =>
      other !== path && start?.voteOf(other.id).peak === peak && !!other.route?.includes(path.src);
    return !!peak && !workspace.paths.some(sharesIt);
  }

  private findNode(hop: Hop): TrackedNode {
    const name = this.twinsOf(hop.path).nodeNames.get(hop.node) ?? hop.node;
    return remember(this.nodes, name, () => {
      const { avg = NaN, peak = NaN } = this.start?.totalOf(name) ?? {};
      return { name, avg, peak };
    });
  }

  private printed(name: string): string {
    return this.printedNames.get(name) ?? name;
  }
}
