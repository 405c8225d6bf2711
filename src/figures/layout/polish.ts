import type { Arc } from './ranking.ts';
import { enclose, segmentHits } from './geometry.ts';
import { LEGIBLE_SCALE, SIZE, type Box, type Point, type Size } from './types.ts';

/** Bounds the work of one polish, in pairs of a link and something that it may meet. */
const EFFORT = 1_600_000;
const MOST_MOVES = 3500;

/** Against a link of 260 px, which costs 1. Type that cannot be read outweighs tidy links, and height only breaks ties. */
const WEIGHT = { smallType: 16, illegible: 70, height: 1 / 900 };

export const fitScale = ({ width, height }: Size, room: Size): number =>
  Math.min(room.width / width, room.height / height, 1);

const side = (p: Point, q: Point, r: Point): boolean => (q.x - p.x) * (r.y - p.y) > (q.y - p.y) * (r.x - p.x);

/** Rows are ordered afterwards, so a link can leave a tall card somewhat toward its other end. */
function portY(box: Box, other: Box): number {
  const middle = box.y + box.height / 2 + 12;
  const reach = Math.max(box.height / 2 - SIZE.header, 0);
  return middle + Math.max(Math.min((other.y + other.height / 2 + 12 - middle) * 0.4, reach), -reach);
}

/** Lower is better: large type when fitted, and short links that run forward and meet nothing. */
export function costOf(boxes: readonly Box[], arcs: readonly Arc[], room: Size): number {
  const lines: { a: Point; b: Point; importance: number }[] = [];
  let cost = 0;
  for (const { from, to, weight } of arcs) {
    const a = { x: boxes[from].x + boxes[from].width, y: portY(boxes[from], boxes[to]) };
    const b = { x: boxes[to].x, y: portY(boxes[to], boxes[from]) };
    const importance = weight >= 1 ? 1 + Math.min(weight - 1, 8) / 8 : 0.3;
    const [dx, dy] = [b.x - a.x, Math.abs(b.y - a.y)];
    let own = Math.sqrt(dx * dx + dy * dy) / 260;
    // A backward link costs two hairpins, and a steep one runs along the cards' edges with all the others.
    own += dx < SIZE.gapX - 2 ? 1.6 : Math.min(Math.max(dy / dx - 1.5, 0) * 0.15, 0.8);
    for (let card = 0; card < boxes.length; card++)
      if (card !== from && card !== to && segmentHits(a, b, boxes[card], 6)) own += 0.7;
    for (const line of lines)
      if (side(a, b, line.a) !== side(a, b, line.b) && side(line.a, line.b, a) !== side(line.a, line.b, b))
        own += 0.35 * line.importance;
    lines.push({ a, b, importance });
    cost += own * importance;
  }
  const whole = enclose(boxes);
  const scale = fitScale(whole, room);
  const illegibility = Math.max(LEGIBLE_SCALE - scale, 0);
  return cost + WEIGHT.smallType / scale + WEIGHT.illegible * illegibility + WEIGHT.height * whole.height;
}

/** Pushes the cards that `moved` now covers up or down, and so on from those. */
function makeRoom(boxes: Box[], moved: number): void {
  const anchor = boxes[moved].y + boxes[moved].height / 2;
  const away = (card: number): number =>
    card === moved ? -1 : Math.abs(boxes[card].y + boxes[card].height / 2 - anchor);
  const settled: Box[] = [];
  for (const card of boxes.map((_, i) => i).sort((a, b) => away(a) - away(b))) {
    const box = boxes[card];
    const down = box.y + box.height / 2 >= anchor;
    const isInWay = (other: Box): boolean =>
      box.x < other.x + other.width + SIZE.gapX &&
      other.x < box.x + box.width + SIZE.gapX &&
      box.y < other.y + other.height + SIZE.gapY &&
      other.y < box.y + box.height + SIZE.gapY;
    for (let other = settled.find(isInWay); other; other = settled.find(isInWay))
      box.y = down ? other.y + other.height + SIZE.gapY : other.y - box.height - SIZE.gapY;
    settled.push(box);
  }
}

/** Forces cannot carry one card past another, nor see a crossing. Annealing their result can. */
export function polish(start: readonly Box[], arcs: readonly Arc[], room: Size, random: () => number): Box[] {
  const moves = Math.min(
    Math.floor(EFFORT / (arcs.length * (start.length + arcs.length / 2))),
    MOST_MOVES,
    start.length * 300,
  );
  const between = (span: number): number => Math.round((random() - 0.5) * 2 * span);
  let current = { boxes: [...start], cost: costOf(start, arcs, room) };
  let best = current;
  for (let move = 0; move < moves; move++) {
    const heat = (1 - move / moves) ** 2;
    const boxes = current.boxes.map(({ x, y, width, height }) => ({ x, y, width, height }));
    const { from, to } = arcs[Math.floor(random() * arcs.length)];
    const [card, other] = random() < 0.5 ? [from, to] : [to, from];
    const [box, partner] = [boxes[card], boxes[other]];
    const kind = random();
    if (kind < 0.3) {
      // Next to a card that it links to, on the side that the flow asks for.
      box.x = card === from ? partner.x - box.width - SIZE.gapX - 8 : partner.x + partner.width + SIZE.gapX + 8;
      box.y = Math.round(partner.y + (partner.height - box.height) / 2) + between(240);
    } else if (kind < 0.45) {
      // Widen or close the seam before this card.
      const [seam, shift] = [box.x, between(10 + 60 * heat)];
      for (const each of boxes) if (each.x >= seam) each.x += shift;
    } else {
      if (kind < 0.75) box.x += between(12 + 160 * heat);
      box.y += between(20 + 260 * heat);
    }
    makeRoom(boxes, card);
    const cost = costOf(boxes, arcs, room);
    if (cost < current.cost + heat * 1.2 * random() * random()) current = { boxes, cost };
    if (current.cost < best.cost) best = current;
  }
  return best.boxes;
}
