import { forceLink, forceX, forceY, type Force, type SimulationLinkDatum, type SimulationNodeDatum } from 'd3-force';
import { around, BoxIndex, centreOf, inflate } from '../geometry.ts';
import { SIZE, type Box, type Point, type Size } from '../types.ts';

/** A box as the forces know it: by its centre. */
export interface Body extends SimulationNodeDatum, Size {
  x: number;
  y: number;
  vx: number;
  vy: number;
}

export const bodyOfBox = (box: Box): Body => ({ ...box, ...centreOf(box), vx: 0, vy: 0 });

export const boxOfBody = (body: Body): Box => around(body, body.width, body.height);

export const springForce = (
  springs: (SimulationLinkDatum<Body> & { length: number; strength: number })[],
): Force<Body, undefined> =>
  forceLink(springs)
    .distance(({ length }) => length)
    .strength(({ strength }) => strength);

/** Holds each body to where it starts: d3-force reads the places once, when the force is added. */
export const holdForce = (axis: 'x' | 'y', strength: number): Force<Body, undefined> =>
  (axis === 'x' ? forceX<Body>(({ x }) => x) : forceY<Body>(({ y }) => y)).strength(strength);

const CARD_GAP: Point = { x: SIZE.gapX, y: SIZE.gapY };
/** Bodies are pushed this much beyond the gap, so that they still keep it once their places are rounded. */
const SLACK = 2;
/** Bodies part sideways only where that is this many times shorter, since x carries the order of the flow. */
const SIDEWAYS_COST = 1.6;
/** The share of an overlap that one tick undoes. All of it would make a crowd jitter. */
const FIRMNESS = 0.8;
/** Up to this many bodies, trying every pair is quicker than an index. */
const FEW_BODIES = 40;

const isHeld = ({ fx }: Body): boolean => typeof fx === 'number';

/** How much of a push the first of two bodies takes. The smaller one gives way. */
function shareOfPush(a: Body, b: Body): number {
  if (isHeld(a)) return 0;
  if (isHeld(b)) return 1;
  return (b.width * b.height) / (a.width * a.height + b.width * b.height);
}

function pushApart(a: Body, b: Body, gap: Point, strength: number): void {
  const dx = b.x + b.vx - a.x - a.vx;
  const dy = b.y + b.vy - a.y - a.vy;
  const depthX = (a.width + b.width) / 2 + gap.x + SLACK - Math.abs(dx);
  const depthY = (a.height + b.height) / 2 + gap.y + SLACK - Math.abs(dy);
  if (depthX <= 0 || depthY <= 0) return;
  const share = shareOfPush(a, b);
  const isSideways = depthX * SIDEWAYS_COST < depthY;
  const axis = isSideways ? 'vx' : 'vy';
  const push = isSideways ? depthX * (dx < 0 ? -1 : 1) : depthY * (dy < 0 ? -1 : 1);
  a[axis] -= push * share * strength;
  b[axis] += push * (1 - share) * strength;
}

export function collide(bodies: readonly Body[], gap = CARD_GAP, strength = FIRMNESS): void {
  if (bodies.length <= FEW_BODIES) {
    for (let i = 0; i < bodies.length; i++) for (let j = 0; j < i; j++) pushApart(bodies[j], bodies[i], gap, strength);
    return;
  }
  const index = new BoxIndex<Box & { body: Body }>();
  for (const body of bodies) {
    for (const other of index.overlapping(inflate(boxOfBody(body), gap.x, gap.y)))
      pushApart(other.body, body, gap, strength);
    index.add({ ...boxOfBody(body), body });
  }
}
