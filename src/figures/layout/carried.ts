import { pillOf, type Box, type Layout, type LayoutGraph, type LayoutOptions } from './types.ts';

export type Carried = Pick<LayoutOptions, 'places' | 'slots'>;

/** What makes a later layout leave the cards where this one has them, and `withNodes` the nodes in them too. */
export function carriedFrom(layout: Layout, graph: LayoutGraph, withNodes = false): Carried {
  const corners = new Map(layout.cards.map((card) => [card.provider, card]));
  const places = new Map(
    layout.cards.flatMap(({ provider, home }) => (home ? [[graph.providers[provider].device, home]] : [])),
  );
  const slots = graph.nodeNames.flatMap((name, node): [string, Box][] => {
    const [pill, card] = [pillOf(layout, node), corners.get(graph.nodeProvider[node])];
    return withNodes && pill && card ? [[name, { ...pill, x: pill.x - card.x, y: pill.y - card.y }]] : [];
  });
  return { places, slots: new Map(slots) };
}
