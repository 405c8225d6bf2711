import { forceSimulation, forceY } from 'd3-force';
import { bestOf, maxOf, range, seededRandom, sumOf } from '../../../workspace/index.ts';
import { bodyOfBox, boxOfBody, collide, holdForce, springForce } from './bodies.ts';
import { findFlow, isUsed, startsAlong, type Arc, type Flow } from './ranking.ts';
import { centreOf, clamp, enclose, fitScale, inflate, overlaps } from '../geometry.ts';
import { costOf, polish } from './polish.ts';
import { seedPlaces } from './seed.ts';
import { separate } from './separate.ts';
import { SIZE, type Box, type Point, type Size } from '../types.ts';

/** Up to this many cards, several starts are tried; more start from a tidy packing and only relax. */
export const FEW_CARDS = 40;
/** Starts are cheap and polishing is not, so only the most promising are polished. */
const STARTS = { tried: 9, polished: 3 };
/** How far the starts, in turn, squeeze the ranks toward the room's shape, which stacks cards of neighbouring ranks. */
const SQUEEZES = [0, 0.5, 1];
/** No start is squeezed narrower than a block of the cards with this ratio of width to height. */
const SQUEEZED_ASPECT = 2.6;
/** Ranks start this much beyond the least gap, so that they do not collide at once. */
const RANK_SLACK = 8;

/**
 * A random start is drawn together by its links, and drifts to the middle. A tidy packing of many cards is only loosened,
 * and holds on to its heights. `pull` is that of a used link's spring.
 */
const FORCES = {
  fromRandom: { ticks: 70, pull: 0.22, holdsY: false },
  fromPacking: { ticks: 6, pull: 0.002, holdsY: true },
};
/** A firm `hold` keeps the order of the flow, a weak `toMiddle` keeps the picture low, and idle links pull a share. */
const STRENGTH = { hold: 0.9, toMiddle: 0.07, idleShare: 0.35 };
/** The forces fade to this by the last tick, however many there are. */
const FINAL_ALPHA = 0.01;

/** What a spot for an unlinked card scores. The scale decides, then a small area, then the edge, where no link needs the room. */
const SPOT = { perScale: 1e4, areaPerPoint: 2000, offCentrePerPoint: 20 };
/** More new cards than this, or than half of the old ones, would be tucked in untidily. */
const MOST_TUCKED = 8;

/** d3-force mutates its input, so it gets fresh bodies and links each time. */
function simulate(
  start: readonly Box[],
  arcs: readonly Arc[],
  { ticks, pull, holdsY }: typeof FORCES.fromRandom,
): Box[] {
  const bodies = start.map(bodyOfBox);
  const links = arcs.map((arc) => ({
    source: arc.from,
    target: arc.to,
    length: (start[arc.from].width + start[arc.to].width) / 2 + SIZE.gapX,
    strength: pull * (isUsed(arc) ? 1 : STRENGTH.idleShare),
  }));
  forceSimulation(bodies)
    .stop()
    .alphaDecay(1 - FINAL_ALPHA ** (1 / ticks))
    .force('link', springForce(links))
    .force('rank', holdForce('x', STRENGTH.hold))
    .force('middle', holdsY ? holdForce('y', STRENGTH.hold) : forceY(0).strength(STRENGTH.toMiddle))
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
    (card) => sizes[card].width + SIZE.gapX + RANK_SLACK,
    (card) => flow.previous[card].length <= flow.next[card].length,
  );
  const natural = maxOf(range(sizes.length), (card) => lefts[card] + sizes[card].width);
  const roomy = Math.sqrt(
    sumOf(sizes, ({ width, height }) => (width + SIZE.gapX) * (height + SIZE.gapY)) * SQUEEZED_ASPECT,
  );
  const excess = 1 - Math.min(Math.max(roomy, room.width) / natural, 1);
  const random = seededRandom(1);
  const tries = range(sizes.length > 2 ? STARTS.tried : 1).map((attempt) => {
    const squeeze = 1 - SQUEEZES[attempt % SQUEEZES.length] * excess;
    const start = sizes.map((size, card) => ({
      ...size,
      x: lefts[card] * squeeze,
      y: (random() - 0.5) * room.height - size.height / 2,
    }));
    return simulate(start, arcs, FORCES.fromRandom);
  });
  const promising = tries.sort((a, b) => costOf(a, arcs, room) - costOf(b, arcs, room)).slice(0, STARTS.polished);
  const polished = promising.map((boxes) => polish(boxes, arcs, room, random));
  return bestOf(polished, (boxes) => -costOf(boxes, arcs, room)) ?? [];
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
    return (
      fitScale(grown, room) * SPOT.perScale -
      (grown.width * grown.height) / SPOT.areaPerPoint +
      Math.abs(centreOf(spot).y - centreOf(whole).y) / SPOT.offCentrePerPoint
    );
  };
  return bestOf(free, score) ?? { ...size, x: 0, y: 0 };
}

/** Places the cards. The same input gives the same places. */
export function placeCards(sizes: readonly Size[], arcs: readonly Arc[], room: Size): Box[] {
  if (sizes.length > FEW_CARDS) return simulate(seedPlaces(sizes, arcs), arcs, FORCES.fromPacking);
  const linked = range(sizes.length).filter((card) => arcs.some(({ from, to }) => from === card || to === card));
  const local = arcs.map((arc) => ({ ...arc, from: linked.indexOf(arc.from), to: linked.indexOf(arc.to) }));
  const linkedSizes = linked.map((card) => sizes[card]);
  const placed = linked.length ? bestOfStarts(linkedSizes, local, findFlow(linked.length, local), room) : [];
  const boxes = new Array<Box>(sizes.length);
  for (const [index, card] of linked.entries()) boxes[card] = placed[index];
  const unlinked = range(sizes.length).filter((card) => !linked.includes(card));
  for (const card of unlinked.sort((a, b) => sizes[b].height - sizes[a].height)) {
    boxes[card] = tuckIn(sizes[card], placed, room);
    placed.push(boxes[card]);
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
  if (!placed.length || sizes.length - placed.length > clamp(placed.length / 2, 1, MOST_TUCKED)) return undefined;
  return sizes.map((size, card) => {
    if (places[card]) return { ...size, ...places[card] };
    const tucked = tuckIn(size, placed, room);
    placed.push(tucked);
    return tucked;
  });
}
