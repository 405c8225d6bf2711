import { groupBy, range, remember } from '../../../workspace/index.ts';
import type { Shape } from '../cards/card.ts';
import type { Usage } from '../cards/folding.ts';
import { centreOf } from '../geometry.ts';
import { FEW_CARDS, keepPlaces, placeCards } from './place.ts';
import type { Plan } from '../cards/plan.ts';
import { findFlow, type Arc } from './ranking.ts';
import { takeSpareRoom } from './relax.ts';
import { separate } from './separate.ts';
import { Detail, LAPTOP_ROOM, SIZE, SPREADS, type Box, type Layout } from '../types.ts';

/** Even with the most neighbours that count, an idle link weighs well below one path. */
const IDLE_WEIGHT = 0.01;
const MOST_NEIGHBOURS = 20;

/** What a gap between cards is widened by, so that a link's label fits into it. */
const LABEL_ROOM = { overview: 56, brief: 30 };
/** Chips mostly find room under the memory. This much is kept for when they do not. */
const CHIP_ROOM = 30;

/** With no path to tell, a link that many nodes feed is more likely on the main flow than a lone configuration port. */
const idleWeight = ({ inLinks, outLinks }: Usage, source: number, target: number): number =>
  IDLE_WEIGHT * Math.min(inLinks[source].length + outLinks[target].length, MOST_NEIGHBOURS) + IDLE_WEIGHT;

/** The links between cards, weighted by the paths that cross them. */
export function arcsBetween(usage: Usage, shapes: readonly Shape[]): Arc[] {
  const { linkFrom, linkTo, nodeProvider } = usage.graph;
  const cardOf = new Map(shapes.map(({ provider }, card) => [provider, card]));
  const arcs = new Map<number, Arc>();
  const shows = (card: number, node: number): boolean => shapes[card].collapsed || shapes[card].slotOf.has(node);
  linkFrom.forEach((source, link) => {
    const [from, to] = [cardOf.get(nodeProvider[source]), cardOf.get(nodeProvider[linkTo[link]])];
    if (from === undefined || to === undefined || from === to || !shows(from, source) || !shows(to, linkTo[link]))
      return;
    const arc = remember(arcs, from * cardOf.size + to, () => ({ from, to, weight: 0 }));
    arc.weight += usage.linkUse[link] || idleWeight(usage, source, linkTo[link]);
  });
  return [...arcs.values()];
}

/** Each card grows where it was in the coarser picture. The cards of a chip come out beneath it, in the order of their flow. */
function unfoldInPlace(usage: Usage, shapes: readonly Shape[], coarser: Layout): Box[] {
  const before = new Map(
    coarser.cards.flatMap((card) => card.nodes.map((node) => [usage.graph.nodeProvider[node], card] as const)),
  );
  const originOf = (card: number): Box & { style?: string } =>
    before.get(shapes[card].provider) ??
    coarser.cards.find(({ provider }) => provider === shapes[card].provider) ??
    coarser.bounds;
  const { detail = Detail.brief } = coarser;
  const spread = SPREADS[detail + 1] / SPREADS[detail];
  const boxes = new Array<Box>(shapes.length);
  const { order } = findFlow(shapes.length, arcsBetween(usage, shapes));
  for (const [origin, members] of groupBy(order, originOf)) {
    const { x, y } = centreOf(origin);
    let left = x * spread - shapes[members[0]].width / 2;
    for (const card of members) {
      const { width, height } = shapes[card];
      boxes[card] = { x: left, y: y * spread - (origin.style === 'chip' ? 0 : height / 2), width, height };
      left += width + SIZE.gapX;
    }
  }
  const standing = (card: number): number => (originOf(card).style === 'chip' ? 0 : shapes[card].height);
  return separate(
    boxes,
    range(shapes.length).sort((a, b) => standing(b) - standing(a)),
  );
}

/** Where the cards lie when the user has moved none. */
export function findHomes({ usage, options, hidden }: Plan, shapes: readonly Shape[], coarser?: Layout): Box[] {
  if (coarser && shapes.length <= FEW_CARDS) return unfoldInPlace(usage, shapes, coarser);
  const isBrief = options.detail === Detail.brief;
  let labelRoom = isBrief ? LABEL_ROOM.brief : 0;
  if (options.overview) labelRoom = LABEL_ROOM.overview;
  const { width, height } = options.room ?? LAPTOP_ROOM;
  const room = { width: width + labelRoom, height: height - (hidden.length ? CHIP_ROOM : 0) };
  const sizes = shapes.map((shape) => ({ width: shape.width + labelRoom, height: shape.height }));
  const places = shapes.map(({ provider }) => options.places?.get(usage.graph.providers[provider].device));
  const kept = keepPlaces(sizes, places, room);
  const placeAnew = (): Box[] => {
    const arcs = arcsBetween(usage, shapes);
    const packed = placeCards(sizes, arcs, room);
    return isBrief ? takeSpareRoom(packed, arcs, room) : packed;
  };
  return (kept ?? placeAnew()).map((box) => ({ ...box, width: box.width - labelRoom }));
}
