import { BoxIndex, distance, inflate } from './geometry.ts';
import { SIZE, type Box } from './types.ts';

const MOST_TRIES = 400;

const withGaps = (box: Box): Box => inflate(box, SIZE.gapX - 0.5, SIZE.gapY - 0.5);

/** The free place nearest to where a box is. Each box in the way suggests the four places around it. */
function nearestFree(box: Box, placed: BoxIndex<Box>): Box {
  const queue = [box];
  const tried = new Set<string>();
  for (let tries = 0; tries < MOST_TRIES && queue.length; tries++) {
    const [spot] = queue.sort((a, b) => distance(b, box) - distance(a, box)).splice(-1);
    const blockers = placed.overlapping(withGaps(spot));
    if (!blockers.length) return spot;
    for (const { x, y, width, height } of blockers.slice(0, 3)) {
      const around = [
        { y: y + height + SIZE.gapY },
        { y: y - box.height - SIZE.gapY },
        { x: x + width + SIZE.gapX },
        { x: x - box.width - SIZE.gapX },
      ];
      for (const next of around.map((move) => ({ ...spot, ...move })))
        if (tried.size < tried.add(`${next.x} ${next.y}`).size) queue.push(next);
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
  const displaced = priority.filter((index) => {
    const isBlocked = placed.overlapping(withGaps(result[index])).length > 0;
    if (!isBlocked) placed.add(result[index]);
    return isBlocked;
  });
  for (const index of displaced) placed.add((result[index] = nearestFree(result[index], placed)));
  return result;
}
