import { range, unique } from '../../workspace/index.ts';
import type { Loads } from '../loads/loads.ts';
import type { Model } from '../loads/model.ts';

/** The loads at one moment, to tell later what has changed. */
export interface Moment extends Pick<Loads, 'nodes' | 'memory'> {
  votes: Map<string, [number, number]>;
}

export function takeMoment({ loads, workspace }: Model): Moment {
  return {
    ...structuredClone({ nodes: loads.nodes, memory: loads.memory }),
    votes: new Map(workspace.paths.map(({ id }, path) => [id, [loads.paths.avg[path], loads.paths.peak[path]]])),
  };
}

/** The paths whose votes differ from those of a moment. A flow that is spread is given by its leading path. */
export function changedPaths(before: Moment, model: Model): number[] {
  const { workspace, loads, graph } = model;
  const changed = range(workspace.paths.length).filter((path) => {
    const [avg, peak] = before.votes.get(workspace.paths[path].id) ?? [0, 0];
    return graph.routes[path].length > 0 && (avg !== loads.paths.avg[path] || peak !== loads.paths.peak[path]);
  });
  return unique(changed.map((path) => model.partsOf(path)[0]));
}
