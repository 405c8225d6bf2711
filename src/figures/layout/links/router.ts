import { Curve, flatten } from '../curve.ts';
import { BoxIndex, distance, segmentHits } from '../geometry.ts';
import type { Box, Point } from '../types.ts';

/** A point on a card's edge, and the way out of the card from it: 1 to the right, -1 to the left. */
export interface Port extends Point {
  side: 1 | -1;
}

/** How far a link runs straight out of a card before it turns. */
const STUB = 17;
/** A link may begin this far outside its card, at a dot on the card's edge. */
const OVERHANG = 6;
/** Links take turns at these distances from the cards that they pass, so that two do not merge into one. */
const CLEARANCES = [7, 10, 13];
/** With few cards every link finds its way. With many, the search is bounded for each link and for all together. */
const FEW_CARDS = 60;
const CROWDED = { obstacles: 10, effort: 120_000 };
/** Effort counts segments that are tested. This much length costs as much as one more. */
const LENGTH_PER_EFFORT = 100;
/** A corner gets the widest sweep that is clear, or else the tight one, which stays within the clearance. */
const RADII = { sweeping: [90, 36], tight: 10 };
/** A curve is clear if a line of this many steps for each segment stays this far from the cards. */
const CLEAR = { steps: 10, margin: 4 };
/** A line along the very edge of a margin does not hit it. */
const GRAZE = 0.5;
/** A bend counts as this much length, so that of two like ways the straighter wins. */
const BEND_COST = 12;

/** Finds ways between cards that pass through none. */
export class Router {
  private readonly index: BoxIndex<Box>;
  private detours = 0;

  /** Once it is spent, the remaining links run straight. */
  private effort: number;
  private readonly mostObstacles: number;

  constructor(cards: readonly Box[]) {
    this.effort = cards.length > FEW_CARDS ? CROWDED.effort : Infinity;
    this.mostObstacles = cards.length > FEW_CARDS ? CROWDED.obstacles : FEW_CARDS;
    this.index = new BoxIndex(cards);
  }

  /** Whether a plain S joins the two. */
  isDirect(from: Port, to: Port): boolean {
    return from.side !== to.side && (to.x - from.x) * from.side > STUB && this.isClear(new Curve(from).glideTo(to));
  }

  route(from: Port, to: Port): Curve {
    const direct = new Curve(from).glideTo(to);
    if (this.effort <= 0 || this.isDirect(from, to)) return direct;
    const [start, end] = [from, to].map(({ x, y, side }) => ({ x: x + side * STUB, y }));
    const corners = this.wayRound(start, end, CLEARANCES[this.detours % CLEARANCES.length]);
    this.detours++;
    if (!corners) return direct;
    const rounded = (radius: number): Curve => new Curve(from).through([...corners, to], radius);
    return RADII.sweeping.map(rounded).find((curve) => this.isClear(curve)) ?? rounded(RADII.tight);
  }

  private isClear(curve: Curve): boolean {
    const line = flatten(curve.points, CLEAR.steps);
    const [first, last] = [line[0], line[line.length - 1]];
    const touches = (box: Box): boolean => [first, last].some((end) => segmentHits(end, end, box, OVERHANG));
    this.effort -= line.length + distance(first, last) / LENGTH_PER_EFFORT;
    return line
      .slice(1)
      .every((point, i) =>
        this.index
          .hitBy(line[i], point, CLEAR.margin)
          .every((box) => touches(box) && !segmentHits(line[i], point, box, -GRAZE)),
      );
  }

  /** The shortest way round the cards known to be in the way, taking in each further card that it turns out to hit. */
  private wayRound(start: Point, end: Point, clearance: number): Point[] | undefined {
    const obstacles: Box[] = [];
    let way: Point[] | undefined = [start, end];
    while (way) {
      const line: Point[] = way;
      const hit = line.slice(1).flatMap((point, i) => this.index.hitBy(line[i], point, clearance - GRAZE));
      if (!hit.length) return way;
      obstacles.push(...new Set(hit));
      if (obstacles.length > this.mostObstacles) return undefined;
      // The search tests each pair of corners against each obstacle.
      this.effort -= obstacles.length ** 3 / 3;
      way = shortestWay(start, end, obstacles, clearance);
    }
    return undefined;
  }
}

/** A* over the corners of the obstacles. Point 0 is the start, and point 1 the end. */
function shortestWay(start: Point, end: Point, obstacles: readonly Box[], clearance: number): Point[] | undefined {
  const points = [
    start,
    end,
    ...obstacles.flatMap(({ x, y, width, height }) =>
      [x - clearance, x + width + clearance].flatMap((cornerX) => [
        { x: cornerX, y: y - clearance },
        { x: cornerX, y: y + height + clearance },
      ]),
    ),
  ];
  const cost = points.map((_, i) => (i ? Infinity : 0));
  const ahead = points.map((point) => distance(point, end));
  const cameFrom = new Int32Array(points.length).fill(-1);
  const done = new Uint8Array(points.length);
  for (;;) {
    let current = -1;
    for (let i = 0; i < points.length; i++) {
      if (!done[i] && cost[i] < Infinity && (current < 0 || cost[i] + ahead[i] < cost[current] + ahead[current]))
        current = i;
    }
    if (current < 0) return undefined;
    if (current === 1) break;
    done[current] = 1;
    for (let i = 1; i < points.length; i++) {
      const through = cost[current] + distance(points[current], points[i]) + BEND_COST;
      if (done[i] || through >= cost[i]) continue;
      if (obstacles.some((box) => segmentHits(points[current], points[i], box, clearance - GRAZE))) continue;
      cost[i] = through;
      cameFrom[i] = current;
    }
  }
  const way: Point[] = [];
  for (let at = 1; at >= 0; at = cameFrom[at]) way.unshift(points[at]);
  return way;
}
