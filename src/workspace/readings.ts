import { BOOT_FLOOR, type Bandwidth } from '../core/index.ts';
import { activeScenario, voteOf } from './document.ts';
import { setVotes } from './edits/votes.ts';
import { measuredAt } from './measurements.ts';
import { Network } from './network.ts';
import type { Vote, Workspace } from './schema.ts';
import { valueAt, type Trace } from './trace.ts';

/**
 * Makes a workspace show what a device read. It is booting if a node reads the floor though no request asks for it,
 * and a node whose reading differs from what the framework computes is recorded, to be shown until a vote changes.
 */
export function withReadings(workspace: Workspace, readings: ReadonlyMap<string, Bandwidth>): Workspace {
  const bringUp = (booting: boolean): Network => {
    const network = new Network({ ...workspace, booting });
    network.applyScenario(workspace);
    return network;
  };
  const synced = bringUp(false);
  const booting = [...readings].some(([name, { avg, peak }]) => {
    const node = synced.icc.node(name);
    if (!node || avg < BOOT_FLOOR || peak < BOOT_FLOOR) return false;
    return (
      (peak === BOOT_FLOOR && node.peak < BOOT_FLOOR) ||
      (avg > node.avg && node.avg < BOOT_FLOOR && node.requests.length > 0)
    );
  });
  const { icc } = booting ? bringUp(true) : synced;
  const captured = [...readings].flatMap(([name, { avg, peak }]) => {
    const node = icc.node(name);
    return !node || (node.avg === avg && node.peak === peak)
      ? []
      : { name, avg, peak, requestedAvg: node.avg, requestedPeak: node.peak };
  });
  return { ...workspace, booting, captured };
}

/**
 * The workspace just after one call of its trace, with what was measured by `time`, or else by the next call.
 * Until its first event, a traced path or node reads as in the summary, or else 0/0.
 */
export function atCall(workspace: Workspace, trace: Trace, call: number, time?: number): Workspace {
  const voted = trace.nodes.length || trace.before ? votedAt(workspace, trace, call) : workspace;
  const untilNext =
    call + 1 < trace.times.length ? Math.max(trace.times[call + 1] - 1e-7, trace.times[call]) : Infinity;
  return trace.gauges ? measuredAt(voted, trace.gauges, time ?? untilNext) : voted;
}

function votedAt(workspace: Workspace, trace: Trace, call: number): Workspace {
  const nothing = { avg: 0, peak: 0 };
  const [readings, before] = [new Map(trace.before?.nodes), new Map(trace.before?.paths)];
  const scenario = activeScenario(workspace);
  const known = new Set(workspace.paths.map(({ id }) => id));
  const votes = trace.paths
    .filter(({ id }) => known.has(id))
    .map((series): [string, Vote] => {
      const { tag } = voteOf(scenario, series.id);
      return [
        series.id,
        { ...(valueAt(series, call) ?? before.get(series.id) ?? nothing), ...(tag === undefined ? {} : { tag }) },
      ];
    });
  for (const series of trace.nodes)
    readings.set(series.name, valueAt(series, call) ?? readings.get(series.name) ?? nothing);
  return withReadings(setVotes(workspace, Object.fromEntries(votes)), readings);
}
