import { centreOf, enclose, fitScale, inflate, overlaps, segmentHits } from '../geometry.ts';
import type { Arc } from './ranking.ts';
import { SIZE, type Box, type Size } from '../types.ts';

/** Distances grow by at most this much, or cards that belong together would drift apart. */
const MOST_STRETCH = { x: 1.2, y: 1.3 };
const STRETCH_STEP = 0.02;
/** A card does not move back to within this of a link. */
const LINK_MARGIN = 8;
/** A card at the start of the flow moves back by at most this much. */
const MOST_RETREAT = 190;

/** Spreads the boxes along one axis so that together they are `length` long, as far as the limit allows. */
function stretch(boxes: readonly Box[], axis: 'x' | 'y', length: number): Box[] {
  const size = axis === 'x' ? 'width' : 'height';
  const spread = (factor: number): Box[] =>
    boxes.map((box) => ({ ...box, [axis]: (box[axis] + box[size] / 2) * factor - box[size] / 2 }));
  let factor = MOST_STRETCH[axis];
  while (factor > 1 && enclose(spread(factor))[size] > length) factor -= STRETCH_STEP;
  return spread(Math.max(factor, 1));
}

/** Cards that nothing feeds line up toward the left edge. Their links grow long enough for a label. */
function alignSources(start: readonly Box[], arcs: readonly Arc[]): Box[] {
  const boxes = [...start];
  const edge = enclose(boxes).x;
  boxes.forEach((box, card) => {
    if (arcs.some(({ to }) => to === card)) return;
    const moved = { ...box, x: Math.max(edge, box.x - MOST_RETREAT) };
    const swept = enclose([box, moved]);
    const meetsCard = boxes.some((other) => other !== box && overlaps(inflate(swept, 0, SIZE.gapY - 1), other));
    const meetsLink = arcs.some(({ from, to }) => {
      const exit = { x: boxes[from].x + boxes[from].width, y: centreOf(boxes[from]).y };
      const entry = { x: boxes[to].x, y: centreOf(boxes[to]).y };
      return from !== card && segmentHits(exit, entry, moved, LINK_MARGIN);
    });
    if (!meetsCard && !meetsLink) boxes[card] = moved;
  });
  return boxes;
}

/** The forces pack cards as tightly as they go. This gives the room that is left over to the links between them. */
export function takeSpareRoom(boxes: readonly Box[], arcs: readonly Arc[], room: Size): Box[] {
  const scale = fitScale(enclose(boxes), room);
  return alignSources(stretch(stretch(boxes, 'x', room.width / scale), 'y', room.height / scale), arcs);
}
