import { pillOf, type Box, type Layout, type LayoutGraph, type LayoutOptions } from './types.ts';

export type Carried = Pick<LayoutOptions, 'places' | 'slots'>;

/** A name that is gone, where a new one stands at its index, was renamed. */
function underNewNames(before: readonly string[], after: readonly string[]): readonly string[] {
  if (before === after || before.length !== after.length) return before;
  const oldNames = new Set(before);
  const newNames = new Set(after);
  return before.map((name, index) => (newNames.has(name) || oldNames.has(after[index]) ? name : after[index]));
}

/** What makes a later layout leave the cards where this one has them, and `withNodes` the nodes in them too. */
export function carriedFrom(layout: Layout, graph: LayoutGraph, withNodes = false, next = graph): Carried {
  const devices = underNewNames(
    graph.providers.map(({ device }) => device),
    next.providers.map(({ device }) => device),
  );
  const corners = new Map(layout.cards.map((card) => [card.provider, card]));
  const places = new Map(layout.cards.flatMap(({ provider, home }) => (home ? [[devices[provider], home]] : [])));
  const slots = underNewNames(graph.nodeNames, next.nodeNames).flatMap((name, node): [string, Box][] => {
    const [pill, card] = [pillOf(layout, node), corners.get(graph.nodeProvider[node])];
    return withNodes && pill && card ? [[name, { ...pill, x: pill.x - card.x, y: pill.y - card.y }]] : [];
  });
  return { places, slots: new Map(slots) };
}
