import { forceSimulation, type Simulation } from 'd3-force';
import { clamp, encloses } from '../geometry.ts';
import { bodyOfBox, boxOfBody, collide, holdForce, springForce, type Body } from './bodies.ts';
import { isUsed, type Arc } from './ranking.ts';
import type { Box, Point } from '../types.ts';

/** How strongly a spring pulls, and how strongly a card holds on to its place. Between them, a neighbour follows about half way. */
const STRENGTH = { spring: 0.22, idleSpring: 0.06, hold: 0.11 };
/** Softer than when cards are first placed, so that they slide out of the hand's way and do not jump. */
const FIRMNESS = 0.45;
/** Slower than this, in pixels for each tick, nothing is seen to move. */
const STILL_SPEED = 0.1;
const TICKS = { perFrame: 2, toSettle: 50 };
/** In a large picture the forces reach only this many cards, the nearest ones by links and by distance. */
const MOST_AWAKE = 60;

/** The cards that a drag can disturb. */
function awakeAround(dragged: number, boxes: readonly Box[], arcs: readonly Arc[]): number[] {
  const linked = new Set<number>();
  for (const { from, to } of arcs) {
    if (from === dragged) linked.add(to);
    else if (to === dragged) linked.add(from);
  }
  const { x, y } = boxes[dragged];
  const remoteness = (card: number): number =>
    linked.has(card) ? 1 : Math.hypot(boxes[card].x - x, boxes[card].y - y);
  return [...boxes.keys()].sort((a, b) => remoteness(a) - remoteness(b)).slice(0, MOST_AWAKE);
}

/** The forces while one box is dragged. They start in balance, so only what the hand disturbs moves. */
export class LiveForces {
  private readonly bodies = new Map<number, Body>();
  private readonly simulation: Simulation<Body, undefined>;

  /** Boxes that are within `stage` stay within it. */
  constructor(
    private readonly start: readonly Box[],
    arcs: readonly Arc[],
    private readonly dragged: number,
    pinned: ReadonlySet<number>,
    stage: Box,
    gap?: Point,
  ) {
    for (const index of awakeAround(dragged, start, arcs)) {
      const body = bodyOfBox(start[index]);
      this.bodies.set(index, pinned.has(index) ? { ...body, fx: body.x, fy: body.y } : body);
    }
    const bodies = [...this.bodies.values()];
    const springs = arcs.flatMap((arc) => {
      const [source, target] = [this.bodies.get(arc.from), this.bodies.get(arc.to)];
      if (!source || !target) return [];
      const length = Math.hypot(source.x - target.x, source.y - target.y);
      return { source, target, length, strength: isUsed(arc) ? STRENGTH.spring : STRENGTH.idleSpring };
    });
    const staged = bodies.filter((body) => encloses(stage, boxOfBody(body)));
    this.simulation = forceSimulation(bodies)
      .stop()
      .alphaDecay(0)
      .force('springs', springForce(springs))
      .force('x', holdForce('x', STRENGTH.hold))
      .force('y', holdForce('y', STRENGTH.hold))
      .force('collide', () => collide(bodies, gap, FIRMNESS))
      .force('stage', () => staged.forEach((body) => keepWithin(body, stage)));
  }

  /** Advances one frame, with the dragged box's corner at a point. Returns whether anything is still moving. */
  step({ x, y }: Point, ticks = TICKS.perFrame): boolean {
    const body = this.bodies.get(this.dragged);
    if (body) [body.fx, body.fy] = [x + body.width / 2, y + body.height / 2];
    this.simulation.tick(ticks);
    return [...this.bodies.values()].some(({ vx, vy }) => Math.abs(vx) + Math.abs(vy) > STILL_SPEED);
  }

  settle(at: Point): void {
    this.step(at, TICKS.toSettle);
  }

  get boxes(): Box[] {
    return this.start.map((box, index) => {
      const body = this.bodies.get(index);
      return body ? boxOfBody(body) : box;
    });
  }
}

function keepWithin(body: Body, { x, y, width, height }: Box): void {
  body.vx = clamp(body.x + body.vx, x + body.width / 2, x + width - body.width / 2) - body.x;
  body.vy = clamp(body.y + body.vy, y + body.height / 2, y + height - body.height / 2) - body.y;
}
