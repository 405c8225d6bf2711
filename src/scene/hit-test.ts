import { flatten } from '../layout/curve.ts';
import { contains, distance, inflate } from '../layout/geometry.ts';
import { foldRowOf, pillOf, toggleOf, type Card, type Point } from '../layout/types.ts';
import { bestOf } from '../workspace/collections.ts';
import { DETAIL, type Scene } from './scene.ts';

export type Hit =
  | { kind: 'node'; node: number; card: Card }
  | { kind: 'link'; link: number }
  | { kind: 'card' | 'fold' | 'toggle'; card: Card };

function distanceToSegment(point: Point, a: Point, b: Point): number {
  const along = ((point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y)) / (distance(a, b) ** 2 || 1);
  const share = Math.min(Math.max(along, 0), 1);
  return distance(point, { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share });
}

/** The nearest link; of two that are about as near, the more loaded. */
function linkAt({ layout: { edges }, loads }: Scene, point: Point, reach: number): number | undefined {
  let found: number | undefined;
  let best = Infinity;
  for (let edge = 0; edge < edges.count; edge++) {
    const at = edge * 4;
    if (
      point.x < edges.bounds[at] - reach ||
      point.x > edges.bounds[at + 2] + reach ||
      point.y < edges.bounds[at + 1] - reach ||
      point.y > edges.bounds[at + 3] + reach
    )
      continue;
    const line = flatten(edges.points, edges.pointStart[edge], edges.pointStart[edge + 1]);
    const away = Math.min(...line.slice(1).map((end, i) => distanceToSegment(point, line[i], end)));
    const link =
      bestOf(
        edges.links.subarray(edges.linkStart[edge], edges.linkStart[edge + 1]),
        (each) => loads.links.level[each],
      ) ?? 0;
    const score = away - loads.links.level[link] * reach * 0.2;
    if (away <= reach && score < best) [found, best] = [link, score];
  }
  return found;
}

/** What lies under a point of the graph, at a given zoom. */
export function hitTest(scene: Scene, point: Point, scale: number): Hit | undefined {
  const { layout, graph } = scene;
  const card = layout.cards.find((each) => contains(each, point));
  if (card && scale < DETAIL.nodes) return { kind: 'card', card };
  if (card) {
    const { first, count } = graph.providers[card.provider];
    for (let node = first; node < first + count; node++) {
      const pill = pillOf(layout, node);
      if (pill && contains(inflate(pill, 1), point)) return { kind: 'node', node, card };
    }
    if (card.fold && contains(foldRowOf(card), point)) return { kind: 'fold', card };
    if (count && !layout.overview && contains(toggleOf(card), point)) return { kind: 'toggle', card };
  }
  const link = linkAt(scene, point, 5 / Math.min(scale, 1));
  return link === undefined ? card && { kind: 'card', card } : { kind: 'link', link };
}
