import { findLink, type Selection } from '../../workspace/index.ts';
import type { Model } from '../loads/model.ts';

/** The place of what is selected among the nodes, links, paths or providers; -1 if it is gone. */
export function indexOfSelected({ graph, network, workspace }: Model, selection: Selection): number {
  switch (selection.kind) {
    case 'node':
      return network.indexOf.get(selection.name) ?? -1;
    case 'link':
      return findLink(graph, selection.from, selection.to);
    case 'path':
      return workspace.paths.findIndex(({ id }) => id === selection.id);
    case 'provider':
      return graph.providers.findIndex(({ device }) => device === selection.device);
  }
}
