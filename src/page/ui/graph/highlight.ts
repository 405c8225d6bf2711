import { cardOfNode, enclose, pillOf, type Box, type Highlight, type Scene } from '../../../figures/index.ts';
import type { Analysis } from '../../state/analysis.ts';
import type { HeldSlider, Spotlight } from '../../state/view.ts';
import { findLink, pathsOfFlow, range, type Selection } from '../../../workspace/index.ts';

/** The nodes that a selection stands for. */
export function selectedNodes({ graph, pathIndex }: Analysis, selection: Selection): number[] {
  if (selection.kind === 'path') return graph.routes[pathIndex.get(selection.id) ?? -1] ?? [];
  if (selection.kind === 'provider') {
    const { first = 0, count = 0 } = graph.providers.find(({ device }) => device === selection.device) ?? {};
    return range(count).map((offset) => first + offset);
  }
  return (selection.kind === 'node' ? [selection.name] : [selection.from, selection.to])
    .map((name) => graph.nodeNames.indexOf(name))
    .filter((node) => node >= 0);
}

interface Pointing {
  held?: HeldSlider;
  spotlight?: Spotlight;
  selection?: Selection;
}

/** A held slider's route comes first, then a spotlight, then the selection. */
export function highlightOf(analysis: Analysis, { held, spotlight, selection }: Pointing): Highlight | undefined {
  const { graph, pathIndex } = analysis;
  if (held) return { ...highlightOf(analysis, { selection: { kind: 'path', id: held.pathId } }), figure: held.figure };
  if (spotlight) {
    const indexOf = new Map(graph.nodeNames.map((name, node) => [name, node]));
    const nodesNamed = (names: string[]): Set<number> => new Set(names.flatMap((name) => indexOf.get(name) ?? []));
    const pairs = new Set(spotlight.links.map(([from, to]) => `${indexOf.get(from)} ${indexOf.get(to)}`));
    const links = range(graph.linkFrom.length).filter((link) =>
      pairs.has(`${graph.linkFrom[link]} ${graph.linkTo[link]}`),
    );
    return { lit: { nodes: nodesNamed(spotlight.nodes), links: new Set(links) }, nodes: nodesNamed(spotlight.focus) };
  }
  switch (selection?.kind) {
    case 'path': {
      const path = pathIndex.get(selection.id) ?? -1;
      const { paths } = analysis.workspace;
      const parts = path < 0 ? [] : pathsOfFlow(paths, paths[path]).map(({ id }) => pathIndex.get(id) ?? path);
      const along = (lists: readonly number[][]): Set<number> => new Set(parts.flatMap((part) => lists[part]));
      return graph.routes[path]?.length
        ? { path, lit: { nodes: along(graph.routes), links: along(graph.routeLinks) } }
        : undefined;
    }
    case 'node':
      return { nodes: new Set(selectedNodes(analysis, selection)) };
    case 'link':
      return { link: findLink(graph, selection.from, selection.to) };
    case 'provider':
      return { provider: graph.providers.findIndex(({ device }) => device === selection.device) };
    default:
      return undefined;
  }
}

/** Where a selection is on the graph. A node that is folded away is at its card. */
export function boxOf({ layout, graph }: Scene, analysis: Analysis, selection: Selection): Box | undefined {
  const nodes = selectedNodes(analysis, selection);
  if (selection.kind === 'provider') {
    const provider = graph.providers.findIndex(({ device }) => device === selection.device);
    return layout.cards.find((card) => card.provider === provider) ?? cardOfNode(layout, nodes[0]);
  }
  const boxes = nodes.flatMap((node) => pillOf(layout, node) ?? cardOfNode(layout, node) ?? []);
  return boxes.length ? enclose(boxes) : undefined;
}
