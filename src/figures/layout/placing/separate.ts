import { BoxIndex, distance, inflate } from '../geometry.ts';
import { SIZE, type Box } from '../types.ts';

/** These bound the search in a crowd: the places tried for one box, and the boxes that may suggest more at each. */
const MOST_TRIES = 400;
const MOST_BLOCKERS = 3;

/** Half a pixel less, so that boxes which are just a gap apart do not count as too near. */
const withGaps = (box: Box): Box => inflate(box, SIZE.gapX - 0.5, SIZE.gapY - 0.5);

/** The free place nearest to where a box is. Each box in the way suggests the four places around it. */
function nearestFree(box: Box, placed: BoxIndex<Box>): Box {
  const queue = [box];
  const tried = new Set<string>();
  for (let tries = 0; tries < MOST_TRIES && queue.length; tries++) {
    const [spot] = queue.sort((a, b) => distance(b, box) - distance(a, box)).splice(-1);
    const blockers = placed.overlapping(withGaps(spot));
    if (!blockers.length) return spot;
    for (const { x, y, width, height } of blockers.slice(0, MOST_BLOCKERS)) {
      const around = [
        { y: y + height + SIZE.gapY },
        { y: y - box.height - SIZE.gapY },
        { x: x + width + SIZE.gapX },
        { x: x - box.width - SIZE.gapX },
      ];
      for (const next of around.map((move) => ({ ...spot, ...move }))) {
        const key = `${next.x} ${next.y}`;
        if (!tried.has(key)) queue.push(next);
        tried.add(key);
      }
    }
  }
  // In the thick of a crowd, straight down always ends somewhere.
  const spot = { ...box };
  for (let [blocker] = placed.overlapping(withGaps(spot)); blocker; [blocker] = placed.overlapping(withGaps(spot)))
    spot.y = blocker.y + blocker.height + SIZE.gapY;
  return spot;
}

/** Moves boxes until links can pass between any two. Those earlier in `priority` keep their place. */
export function separate(boxes: readonly Box[], priority: readonly number[]): Box[] {
  const result = boxes.map(({ x, y, width, height }) => ({ x: Math.round(x), y: Math.round(y), width, height }));
  const placed = new BoxIndex<Box>();
  // Boxes that are in nobody's way go first, so that one move does not set off a chain of them.
  const displaced: number[] = [];
  for (const index of priority) {
    if (placed.overlapping(withGaps(result[index])).length) displaced.push(index);
    else placed.add(result[index]);
  }
  for (const index of displaced) {
    result[index] = nearestFree(result[index], placed);
    placed.add(result[index]);
  }
  return result;
}
