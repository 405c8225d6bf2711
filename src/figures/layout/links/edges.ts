import { append, sumOf } from '../../../workspace/index.ts';
import { laneY, type Shape, type Slot } from '../cards/card.ts';
import { Curve } from '../curve.ts';
import type { Usage } from '../cards/folding.ts';
import { centreOf, clamp } from '../geometry.ts';
import { packEdges, type Edge } from './packed-edges.ts';
import { Router, type Port } from './router.ts';
import { BRIEF, SIZE, type Box, type Card, type Edges, type Point } from '../types.ts';

export interface Placed extends Box {
  shape: Shape;
}

/** A card, or a chip, which has no inside. */
type End = Placed | (Box & { shape?: undefined });

/** A link within one column of a grid bows out by most of the gutter, and so stays clear of the next column. */
const BOW = SIZE.gutter * 0.8;
/** A backward link turns down this far after its source, and up this far before its target, each lane a pixel further. */
const HAIRPIN = { out: 5, back: 6, radius: 8 };
/** On a collapsed card, a port moves a pixel for each `run` that its other end is higher or lower, up to the corner. */
const LEAN = { run: 12, corner: 14 };
/** Links that leave and links that arrive on one side lie this far from its middle, so that they do not merge. */
const PORT_OFFSET = { usual: -3, reversed: 5 };
const STUB_LENGTH = 14;

const leftOf = (card: Placed, slot: Slot): Point => ({
  x: card.x + card.shape.columns[slot.column].x,
  y: card.y + slot.y,
});
const rightOf = (card: Placed, slot: Slot): Point => ({
  x: leftOf(card, slot).x + card.shape.columns[slot.column].width,
  y: card.y + slot.y,
});

function passGaps(curve: Curve, card: Placed, gaps: readonly Slot[] = []): Curve {
  for (const gap of gaps) curve.glideTo(leftOf(card, gap)).lineTo(rightOf(card, gap));
  return curve;
}

function innerCurve(card: Placed, link: number, from: Slot, to: Slot): Curve {
  const [start, end] = [rightOf(card, from), leftOf(card, to)];
  const lane = card.shape.backward.get(link);
  if (card.shape.isGrid && from.column === to.column) return new Curve(start).bowTo(rightOf(card, to), BOW);
  if (lane === undefined) return passGaps(new Curve(start), card, card.shape.via.get(link)).glideTo(end);
  const y = card.y + laneY(card.shape, lane);
  const [out, back] = [start.x + HAIRPIN.out + lane, end.x - HAIRPIN.back - lane];
  return new Curve(start).through(
    [{ x: out, y: start.y }, { x: out, y }, { x: back, y }, { x: back, y: end.y }, end],
    HAIRPIN.radius,
  );
}

function sideFacing(card: Box, other: Box): Port['side'] | undefined {
  if (other.x > card.x + card.width) return 1;
  return other.x + other.width < card.x ? -1 : undefined;
}

/** A collapsed card has no inputs and outputs, so a link uses the side that faces its other end. */
function facingPort(card: End, other: End, leaving: boolean): Port {
  const usual = leaving ? 1 : -1;
  const side = sideFacing(card, other) ?? usual;
  const x = side > 0 ? card.x + card.width : card.x;
  if (!card.shape) return { x, y: centreOf(card).y, side };
  // Beside a row, the link would seem to be that row's.
  if (!card.shape.collapsed) return { x, y: card.y + BRIEF.header / 2, side };
  const reach = Math.max(card.height / 2 - LEAN.corner, 0);
  const lean = clamp((centreOf(other).y - centreOf(card).y) / LEAN.run, -reach, reach);
  return { x, y: centreOf(card).y + lean + (side === usual ? PORT_OFFSET.usual : PORT_OFFSET.reversed), side };
}

/** A link between two cards, and its nodes in them. */
interface Span {
  source: End;
  target: End;
  from: number;
  to: number;
}

/** An idle link that would have to go round other cards is cut down to its two ends. */
function outerCurves(
  router: Router,
  { source, target, from, to }: Span,
  mayStub: boolean,
): Pick<Edge, 'curve' | 'stub'>[] {
  const [fromSlot, toSlot] = [source.shape?.slotOf.get(from), target.shape?.slotOf.get(to)];
  const lead =
    source.shape && fromSlot && passGaps(new Curve(rightOf(source, fromSlot)), source, source.shape.exits.get(from));
  const entries = target.shape?.entries.get(to) ?? [];
  // A dot sits on the edge of its card, and so reaches a little beyond it.
  const exit: Port = lead
    ? { x: Math.max(source.x + source.width, lead.end.x), y: lead.end.y, side: 1 }
    : facingPort(source, target, true);
  const firstSlot = entries[0] ?? toSlot;
  const entry: Port =
    target.shape && toSlot
      ? { x: Math.min(target.x, leftOf(target, firstSlot).x), y: target.y + firstSlot.y, side: -1 }
      : facingPort(target, source, false);
  const leave = (curve: Curve): Curve => (lead ? lead.append(curve) : curve);
  const arrive = (curve: Curve): Curve => {
    if (!target.shape || !toSlot) return curve;
    return entries.length
      ? passGaps(curve, target, entries).glideTo(leftOf(target, toSlot))
      : curve.lineTo(leftOf(target, toSlot));
  };
  if (!mayStub || router.isDirect(exit, entry)) return [{ curve: arrive(leave(router.route(exit, entry))) }];
  const outside = ({ x, y, side }: Port): Point => ({ x: x + side * STUB_LENGTH, y });
  return [
    { curve: leave(new Curve(exit).lineTo(outside(exit))), stub: 1 },
    { curve: arrive(new Curve(outside(entry)).lineTo(entry)), stub: -1 },
  ];
}

/** Draws every link whose ends show, as a node or as a collapsed card. A path's link to what is folded away is latent. */
export function drawEdges(usage: Usage, cards: readonly Placed[], chips: readonly Card[], stubsIdle: boolean): Edges {
  const { linkFrom, linkTo, nodeProvider, nodeNames, providers } = usage.graph;
  const cardOf = new Map<number, End>(cards.map((card) => [card.shape.provider, card]));
  for (const chip of chips) for (const node of chip.nodes) cardOf.set(nodeProvider[node], chip);
  const shows = (card: End, node: number): boolean =>
    !!card.shape && (card.shape.collapsed || card.shape.slotOf.has(node));
  const endOf = (card: End, node: number): number =>
    card.shape?.slotOf.get(node)?.node ?? nodeNames.length + nodeProvider[node];
  const isIdleInBrief = ({ shape }: End, link: number): boolean =>
    shape?.style === 'brief' && usage.hasPaths && !usage.linkUse[link];
  const edges: Edge[] = [];
  const bundles = new Map<number, number[]>();
  linkFrom.forEach((from, link) => {
    const to = linkTo[link];
    const [source, target] = [cardOf.get(nodeProvider[from]), cardOf.get(nodeProvider[to])];
    if (!source || !target || from === to) return;
    if (source === target) {
      const [fromSlot, toSlot] = [source.shape?.slotOf.get(from), source.shape?.slotOf.get(to)];
      if (!source.shape || !fromSlot || !toSlot || fromSlot === toSlot) return;
      const curve = innerCurve(source, link, fromSlot, toSlot);
      edges.push({ links: [link], curve, inner: true, latent: isIdleInBrief(source, link) });
    } else if (usage.linkUse[link] || (shows(source, from) && shows(target, to))) {
      append(bundles, endOf(source, from) * (nodeNames.length + providers.length) + endOf(target, to), link);
    }
  });
  const router = new Router([...cards, ...chips]);
  // The busiest links are routed first, in case the effort runs out.
  const useOf = (links: readonly number[]): number => sumOf(links, (link) => usage.linkUse[link]);
  for (const links of [...bundles.values()].sort((a, b) => useOf(b) - useOf(a))) {
    const [from, to] = [linkFrom[links[0]], linkTo[links[0]]];
    const [source, target] = [cardOf.get(nodeProvider[from]), cardOf.get(nodeProvider[to])];
    if (!source || !target) continue;
    const latent = !shows(source, from) || !shows(target, to);
    for (const drawn of outerCurves(router, { source, target, from, to }, stubsIdle && !useOf(links)))
      edges.push({ links, inner: false, latent, ...drawn });
  }
  return packEdges(edges);
}
