import { activeScenario, setVotes, voteOf, type Vote, type Workspace } from '../../workspace/index.ts';
import { Count } from './loads.ts';
import { Model } from './model.ts';
import { requestsAt } from './requests.ts';

/** A statement about a workspace, as data. Lessons use it to check what a learner did or predicted. */
export type Condition =
  | { node: string; figure: 'avg' | 'peak' | 'utilisation'; atLeast?: number; atMost?: number }
  | { node: string; peakSetBy: string }
  | { node: string; heldBy: string[] }
  | { saturated: number }
  | { provider: string; efficiency?: number }
  | { from: string; to: string; route: string[] | null }
  | { pathFrom: string; to: string }
  | { path: string; resolves: boolean }
  | { path: string; avgAtLeast: number; avgAtMost?: number }
  | { path: string; workload: Record<string, string | number> }
  | { bucket: Workspace['bucket'] }
  | { booting: boolean };

function holds(model: Model, condition: Condition): boolean {
  const { workspace, network, graph, loads } = model;
  if ('node' in condition) {
    const node = network.indexOf.get(condition.node);
    if (node === undefined) return false;
    const counting = requestsAt(model, node).filter((row) => row.counts && (row.avg || row.peak));
    if ('peakSetBy' in condition) return counting.some((row) => row.setsPeak && row.pathId === condition.peakSetBy);
    if ('heldBy' in condition)
      return String(counting.map((row) => row.pathId).sort()) === String(condition.heldBy.toSorted());
    const value = loads.nodes[condition.figure][node];
    return value >= (condition.atLeast ?? 0) && value <= (condition.atMost ?? Infinity);
  }
  if ('path' in condition) {
    const path = workspace.paths.findIndex(({ id }) => id === condition.path);
    if (path < 0) return false;
    const hasRoute = graph.routes[path].length > 0;
    if ('resolves' in condition) return hasRoute === condition.resolves;
    const avg = loads.paths.avg[path];
    if ('avgAtLeast' in condition) return avg >= condition.avgAtLeast && avg <= (condition.avgAtMost ?? Infinity);
    const { values = {} } = voteOf(activeScenario(workspace), condition.path).workload ?? {};
    return Object.entries(condition.workload).every(([key, value]) => values[key] === value);
  }
  if ('provider' in condition)
    return workspace.providers.some(
      ({ device, efficiency }) => device === condition.provider && efficiency === (condition.efficiency ?? efficiency),
    );
  if ('route' in condition)
    return String(network.routeBetween(condition.from, condition.to) ?? null) === String(condition.route);
  if ('pathFrom' in condition)
    return workspace.paths.some(({ src, dst }) => src === condition.pathFrom && dst === condition.to);
  if ('saturated' in condition)
    return loads.counts[Count.saturated] + loads.counts[Count.overAssumed] === condition.saturated;
  return 'bucket' in condition ? workspace.bucket === condition.bucket : workspace.booting === condition.booting;
}

/** A change to imagine before the conditions are tested. */
export type Supposition = Partial<Pick<Workspace, 'booting' | 'bucket'>> & { votes?: Record<string, Vote> };

export function allHold(
  workspace: Workspace,
  conditions: readonly Condition[],
  { votes = {}, ...settings }: Supposition = {},
): boolean {
  const model = new Model({ ...setVotes(workspace, votes), ...settings });
  return conditions.every((condition) => holds(model, condition));
}
