import { forceLink, forceSimulation, forceX, forceY, type SimulationNodeDatum } from 'd3-force';
import { bestOf, maxOf, range, seededRandom, sumOf } from '../../workspace/index.ts';
import { findFlow, startsAlong, type Arc, type Flow } from './ranking.ts';
import { BoxIndex, centreOf, enclose, inflate, overlaps } from './geometry.ts';
import { costOf, fitScale, polish } from './polish.ts';
import { seedPlaces } from './seed.ts';
import { separate } from './separate.ts';
import { SIZE, type Box, type Point, type Size } from './types.ts';

export interface Body extends SimulationNodeDatum, Size {
  x: number;
  y: number;
  vx: number;
  vy: number;
}

/** Up to this many cards, several starts are tried; more start from a tidy packing and only relax. */
export const FEW_CARDS = 40;
const STARTS = 9;
const POLISHED_STARTS = 3;

export const boxOfBody = ({ x, y, width, height }: Body): Box => ({
  x: x - width / 2,
  y: y - height / 2,
  width,
  height,
});

const CARD_GAP: Point = { x: SIZE.gapX, y: SIZE.gapY };

const isHeld = ({ fx }: Body): boolean => typeof fx === 'number';

function pushApart(a: Body, b: Body, gap: Point, strength: number): void {
  const dx = b.x + b.vx - a.x - a.vx;
  const dy = b.y + b.vy - a.y - a.vy;
  const depthX = (a.width + b.width) / 2 + gap.x + 2 - Math.abs(dx);
  const depthY = (a.height + b.height) / 2 + gap.y + 2 - Math.abs(dy);
  if (depthX <= 0 || depthY <= 0) return;
  // The smaller card gives way, and up or down by preference, since x carries the order of the flow.
  const share = isHeld(a) ? 0 : isHeld(b) ? 1 : (b.width * b.height) / (a.width * a.height + b.width * b.height);
  const [axis, push] =
    depthX * 1.6 < depthY
      ? (['vx', depthX * (dx < 0 ? -1 : 1)] as const)
      : (['vy', depthY * (dy < 0 ? -1 : 1)] as const);
  a[axis] -= push * share * strength;
  b[axis] += push * (1 - share) * strength;
}

export function collide(bodies: readonly Body[], gap = CARD_GAP, strength = 0.8): void {
  if (bodies.length <= FEW_CARDS) {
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

/** d3-force mutates its input, so it gets fresh bodies and links each time. */
function simulate(
  start: readonly Box[],
  arcs: readonly Arc[],
  { ticks, pull, holdY }: { ticks: number; pull: number; holdY: boolean },
): Box[] {
  const bodies = start.map((box): Body => ({ ...box, ...centreOf(box), vx: 0, vy: 0 }));
  const homes = start.map(centreOf);
  const links = arcs.map(({ from, to, weight }) => ({
    source: from,
    target: to,
    length: (start[from].width + start[to].width) / 2 + SIZE.gapX,
    strength: pull * (weight >= 1 ? 1 : 0.35),
  }));
  forceSimulation(bodies)
    .stop()
    .alphaDecay(1 - 0.01 ** (1 / ticks))
    .force(
      'link',
      forceLink(links)
        .distance(({ length }) => length)
        .strength(({ strength }) => strength),
    )
    .force('rank', forceX<Body>((_, i) => homes[i].x).strength(0.9))
    .force('middle', forceY<Body>((_, i) => (holdY ? homes[i].y : 0)).strength(holdY ? 0.9 : 0.07))
    .force('collide', () => collide(bodies))
    .tick(ticks);
  return separate(
    bodies.map(boxOfBody),
    range(start.length).sort((a, b) => start[b].width * start[b].height - start[a].width * start[a].height),
  );
}

function bestOfStarts(sizes: readonly Size[], arcs: readonly Arc[], flow: Flow, room: Size): Box[] {
  const lefts = startsAlong(
    flow,
    (card) => sizes[card].width + SIZE.gapX + 8,
    (card) => flow.previous[card].length <= flow.next[card].length,
  );
  const natural = maxOf(range(sizes.length), (card) => lefts[card] + sizes[card].width);
  const roomy = Math.sqrt(sumOf(sizes, ({ width, height }) => (width + SIZE.gapX) * (height + SIZE.gapY)) * 2.6);
  const random = seededRandom(1);
  const tries = range(sizes.length > 2 ? STARTS : 1).map((attempt) => {
    // Some starts squeeze the ranks toward the stage's shape, which stacks cards of neighbouring ranks.
    const squeeze = 1 - ((attempt % 3) / 2) * (1 - Math.min(Math.max(roomy, room.width) / natural, 1));
    const start = sizes.map((size, card) => ({
      ...size,
      x: lefts[card] * squeeze,
      y: (random() - 0.5) * room.height - size.height / 2,
    }));
    return simulate(start, arcs, { ticks: 70, pull: 0.22, holdY: false });
  });
  const promising = tries.sort((a, b) => costOf(a, arcs, room) - costOf(b, arcs, room)).slice(0, POLISHED_STARTS);
  return (
    bestOf(
      promising.map((boxes) => polish(boxes, arcs, room, random)),
      (boxes) => -costOf(boxes, arcs, room),
    ) ?? []
  );
}

/** A card with no links goes where it makes the fitted picture least smaller. */
function tuckIn(size: Size, others: readonly Box[], room: Size): Box {
  const spots = others.flatMap(({ x, y, width, height }) => [
    { ...size, x, y: y + height + SIZE.gapY },
    { ...size, x, y: y - size.height - SIZE.gapY },
    { ...size, x: x + width - size.width, y: y + height + SIZE.gapY },
    { ...size, x: x + width - size.width, y: y - size.height - SIZE.gapY },
    { ...size, x: x + width + SIZE.gapX, y },
  ]);
  const whole = enclose(others);
  const free = spots.filter(
    (spot) => !others.some((box) => overlaps(inflate(spot, SIZE.gapX - 1, SIZE.gapY - 1), box)),
  );
  const score = (spot: Box): number => {
    const grown = enclose([whole, spot]);
    // Among equals, the edge of the picture, where no link needs the room.
    return (
      fitScale(grown, room) * 1e4 -
      (grown.width * grown.height) / 2000 +
      Math.abs(centreOf(spot).y - centreOf(whole).y) / 20
    );
  };
  return bestOf(free, score) ?? { ...size, x: 0, y: 0 };
}

/** Places the cards. An arc's weight is the number of paths on it, or a fraction for an idle link. The same input gives the same places. */
export function placeCards(sizes: readonly Size[], arcs: readonly Arc[], room: Size): Box[] {
  if (sizes.length > FEW_CARDS) return simulate(seedPlaces(sizes, arcs), arcs, { ticks: 6, pull: 0.002, holdY: true });
  const linked = range(sizes.length).filter((card) => arcs.some(({ from, to }) => from === card || to === card));
  const local = arcs.map((arc) => ({ ...arc, from: linked.indexOf(arc.from), to: linked.indexOf(arc.to) }));
  const placed = linked.length
    ? bestOfStarts(
        linked.map((card) => sizes[card]),
        local,
        findFlow(linked.length, local),
        room,
      )
    : [];
  const boxes = new Array<Box>(sizes.length);
  linked.forEach((card, i) => (boxes[card] = placed[i]));
  for (const card of range(sizes.length)
    .filter((each) => !linked.includes(each))
    .sort((a, b) => sizes[b].height - sizes[a].height)) {
    placed.push((boxes[card] = tuckIn(sizes[card], placed, room)));
  }
  return boxes;
}

/** Keeps the cards that have a place, and tucks the others in. Undefined where too few have one for that to be tidy. */
export function keepPlaces(
  sizes: readonly Size[],
  places: readonly (Point | undefined)[],
  room: Size,
): Box[] | undefined {
  const placed = sizes.flatMap((size, card) => (places[card] ? { ...size, ...places[card] } : []));
  if (!placed.length || sizes.length - placed.length > Math.max(Math.min(placed.length / 2, 8), 1)) return undefined;
  return sizes.map((size, card) =>
    places[card] ? { ...size, ...places[card] } : placed[placed.push(tuckIn(size, placed, room)) - 1],
  );
}
