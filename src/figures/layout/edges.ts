import { append, range, sumOf } from '../../workspace/index.ts';
import { laneY, type Shape, type Slot } from './card.ts';
import { Curve } from './curve.ts';
import type { Usage } from './folding.ts';
import { centreOf } from './geometry.ts';
import { Router, type Port } from './router.ts';
import { BRIEF, SIZE, type Box, type Card, type Edges, type Point } from './types.ts';

export interface Placed extends Box {
  shape: Shape;
}

/** A card, or a chip, which has no inside. */
type End = Placed | (Box & { shape?: undefined });

export interface Edge {
  links: number[];
  curve: Curve;
  inner: boolean;
  stub?: 1 | -1;
  latent?: boolean;
}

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
  // In a grid, a link within one column bows out to the right.
  if (card.shape.isGrid && from.column === to.column)
    return new Curve(start).bowTo(rightOf(card, to), SIZE.gutter * 0.8);
  if (lane === undefined) return passGaps(new Curve(start), card, card.shape.via.get(link)).glideTo(end);
  const y = card.y + laneY(card.shape, lane);
  const [out, back] = [start.x + 5 + lane, end.x - 6 - lane];
  return new Curve(start).through(
    [{ x: out, y: start.y }, { x: out, y }, { x: back, y }, { x: back, y: end.y }, end],
    8,
  );
}

/** A collapsed card has no inputs and outputs, so a link uses the side that faces its other end. */
function facingPort(card: End, other: End, leaving: boolean): Port {
  const usual = leaving ? 1 : -1;
  const side = other.x > card.x + card.width ? 1 : other.x + other.width < card.x ? -1 : usual;
  const x = side > 0 ? card.x + card.width : card.x;
  if (!card.shape) return { x, y: centreOf(card).y, side };
  // Beside a row, the link would seem to be that row's.
  if (!card.shape.collapsed) return { x, y: card.y + BRIEF.header / 2, side };
  const reach = Math.max(card.height / 2 - 14, 0);
  const lean = Math.max(Math.min((centreOf(other).y - centreOf(card).y) / 12, reach), -reach);
  return { x, y: centreOf(card).y + lean + (side === usual ? -3 : 5), side };
}

const STUB_LENGTH = 14;

/** An idle link that would have to go round other cards is cut down to its two ends. */
function outerCurves(router: Router, source: End, target: End, from: number, to: number, mayStub: boolean): Curve[] {
  const [fromSlot, toSlot] = [source.shape?.slotOf.get(from), target.shape?.slotOf.get(to)];
  const lead =
    source.shape && fromSlot && passGaps(new Curve(rightOf(source, fromSlot)), source, source.shape.exits.get(from));
  const entries = target.shape?.entries.get(to) ?? [];
  // A dot sits on the edge of its card, and so reaches a little beyond it.
  const exit: Port = lead
    ? { x: Math.max(source.x + source.width, lead.end.x), y: lead.end.y, side: 1 }
    : facingPort(source, target, true);
  const entry: Port =
    target.shape && toSlot
      ? {
          x: Math.min(target.x, leftOf(target, entries[0] ?? toSlot).x),
          y: target.y + (entries[0] ?? toSlot).y,
          side: -1,
        }
      : facingPort(target, source, false);
  const leave = (curve: Curve): Curve => (lead ? lead.append(curve) : curve);
  const arrive = (curve: Curve): Curve => {
    if (!target.shape || !toSlot) return curve;
    return entries.length
      ? passGaps(curve, target, entries).glideTo(leftOf(target, toSlot))
      : curve.lineTo(leftOf(target, toSlot));
  };
  if (!mayStub || router.isDirect(exit, entry)) return [arrive(leave(router.route(exit, entry)))];
  const outside = ({ x, y, side }: Port): Point => ({ x: x + side * STUB_LENGTH, y });
  return [leave(new Curve(exit).lineTo(outside(exit))), arrive(new Curve(outside(entry)).lineTo(entry))];
}

export function packEdges(edges: readonly Edge[]): Edges {
  const packed: Edges = {
    count: edges.length,
    linkStart: new Uint32Array(edges.length + 1),
    links: new Uint32Array(sumOf(edges, ({ links }) => links.length)),
    pointStart: new Uint32Array(edges.length + 1),
    points: new Float32Array(sumOf(edges, ({ curve }) => curve.points.length)),
    bounds: new Float32Array(edges.length * 4),
    inner: Uint8Array.from(edges, ({ inner }) => Number(inner)),
    stub: Int8Array.from(edges, ({ stub = 0 }) => stub),
    latent: Uint8Array.from(edges, ({ latent }) => Number(!!latent)),
  };
  edges.forEach(({ links, curve: { points } }, edge) => {
    packed.links.set(links, packed.linkStart[edge]);
    packed.linkStart[edge + 1] = packed.linkStart[edge] + links.length;
    packed.points.set(points, packed.pointStart[edge]);
    packed.pointStart[edge + 1] = packed.pointStart[edge] + points.length;
    const bounds = [Infinity, Infinity, -Infinity, -Infinity];
    points.forEach((value, i) => {
      bounds[i & 1] = Math.min(bounds[i & 1], value);
      bounds[2 + (i & 1)] = Math.max(bounds[2 + (i & 1)], value);
    });
    packed.bounds.set(bounds, edge * 4);
  });
  return packed;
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
      if (source.shape && fromSlot && toSlot && fromSlot !== toSlot)
        edges.push({
          links: [link],
          curve: innerCurve(source, link, fromSlot, toSlot),
          inner: true,
          latent: isIdleInBrief(source, link),
        });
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
    const curves = outerCurves(router, source, target, from, to, stubsIdle && !useOf(links));
    curves.forEach((curve, end) =>
      edges.push({ links, curve, inner: false, latent, stub: curves.length < 2 ? undefined : end ? -1 : 1 }),
    );
  }
  return packEdges(edges);
}

/** The boxes round the links between cards, but for the latent ones. */
export function boundsOfEdges({ count, inner, latent, bounds }: Edges): Box[] {
  return range(count)
    .filter((edge) => !inner[edge] && !latent[edge])
    .map((edge) => {
      const [x, y, right, bottom] = bounds.subarray(edge * 4);
      return { x, y, width: right - x, height: bottom - y };
    });
}
