import { textWidth } from '../layout/text.ts';
import { pillOf, type Box, type Card } from '../layout/types.ts';
import { bestOf, range, sumOf } from '../workspace/collections.ts';
import type { Painter } from './painter.ts';
import type { Scene } from './scene.ts';

const [FONT_SIZE, HEIGHT] = [9.5, 13];

const sharedArea = (a: Box, b: Box): number =>
  Math.max(Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x), 0) *
  Math.max(Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y), 0);

/**
 * A measurement is a tag of its own colour, so that nobody takes it for a vote. The layout leaves it no room, since it
 * comes and goes, so it takes the side of its node where it covers least.
 */
export function paintBadges(painter: Painter, { badges, graph, layout, palette }: Scene, card: Card): void {
  if (!badges?.size) return;
  const { first, count } = graph.providers[card.provider];
  const header = { ...card, height: 36 };
  const taken = [header, ...range(count).flatMap((offset) => pillOf(layout, first + offset) ?? [])];
  for (const [node, text] of badges) {
    const pill = graph.nodeProvider[node] === card.provider && pillOf(layout, node);
    if (!pill) continue;
    const width = textWidth(text, FONT_SIZE, true) + 6;
    const places = [pill.y + pill.height, pill.y - HEIGHT].flatMap((y) =>
      [pill.x + pill.width - width, pill.x].map((x) => ({ x, y, width, height: HEIGHT })),
    );
    const box = bestOf(places, (place) => -sumOf(taken, (other) => sharedArea(place, other))) ?? places[0];
    taken.push(box);
    painter.opacity(1);
    painter.box(box, { radius: 3, fill: palette.text });
    painter.text(text, box.x + width / 2, box.y + 10, {
      size: FONT_SIZE,
      colour: palette.card,
      bold: true,
      align: 'center',
    });
  }
}
