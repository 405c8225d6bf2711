import { range } from '../workspace/collections.ts';
import { shapeCard, type Shape } from './card.ts';
import { drawEdges } from './edges.ts';
import type { Arc } from './flow.ts';
import { foldProvider, Usage } from './folding.ts';
import { enclose } from './geometry.ts';
import { placeCards } from './place.ts';
import { orderRows } from './rows.ts';
import { separate } from './separate.ts';
import type { Box, Layout, LayoutGraph, LayoutOptions } from './types.ts';

const IDLE_WEIGHT = 0.01;
const TRAFFIC_LABEL_ROOM = 56;

/**
 * Lays out one graph. Cards are placed once, as if the user had changed nothing; `arrange` then applies the cards that
 * were moved, opened or closed and lets the others make room, so such a change never reshuffles the picture.
 */
export class Layouter {
  private readonly usage: Usage;
  private readonly shapes: Shape[];
  private readonly homes: Box[];

  constructor(
    private readonly graph: LayoutGraph,
    private readonly options: Omit<LayoutOptions, 'cards'>,
  ) {
    this.usage = new Usage(graph, options.keep);
    const only = options.only && new Set(options.only);
    this.shapes = range(graph.providers.length).flatMap((provider) => {
      if (!only) return this.shape(provider, undefined);
      const nodes = this.usage.nodesOf(provider).filter((node) => only.has(node));
      return nodes.length ? shapeCard(this.usage, provider, { nodes, collapsed: false, idle: false }, false) : [];
    });
    const labelRoom = options.overview ? TRAFFIC_LABEL_ROOM : 0;
    const homes =
      options.homes ??
      placeCards(
        this.shapes.map(({ width, height }) => ({ width: width + labelRoom, height })),
        this.arcs(),
      );
    this.homes = homes.map((box) => ({ ...box, width: box.width - labelRoom }));
    orderRows(this.usage, this.shapes, this.homes);
  }

  arrange(cards: LayoutOptions['cards']): Layout {
    const { overview = false, only } = this.options;
    const cardOf = new Map(this.shapes.map(({ provider }, card) => [this.graph.providers[provider].device, card]));
    const shapes = [...this.shapes];
    const boxes = [...this.homes];
    const changed = (overview || only ? [] : cards).flatMap(({ provider, at, fold }) => {
      const card = cardOf.get(provider);
      if (card === undefined) return [];
      if (fold) shapes[card] = this.shape(shapes[card].provider, fold);
      boxes[card] = {
        x: at?.[0] ?? boxes[card].x,
        y: at?.[1] ?? boxes[card].y,
        width: shapes[card].width,
        height: shapes[card].height,
      };
      return { card, pinned: !!at, refolded: !!fold };
    });
    const refolded = changed.filter((each) => each.refolded).map(({ card }) => card);
    if (refolded.length) orderRows(this.usage, shapes, boxes, new Set(refolded));
    const newestFirst = changed.toReversed().sort((a, b) => Number(b.pinned) - Number(a.pinned));
    const placed = separate(boxes, [...new Set([...newestFirst.map(({ card }) => card), ...range(boxes.length)])]).map(
      (box, card) => ({ ...box, shape: shapes[card] }),
    );

    const pills = new Float32Array(this.graph.nodeNames.length * 4);
    for (const { x, y, shape } of placed) {
      for (const [node, slot] of shape.slotOf)
        pills.set(
          [
            x + shape.columns[slot.column].x,
            y + slot.y - slot.height / 2,
            shape.columns[slot.column].width,
            slot.height,
          ],
          node * 4,
        );
    }
    const edges = drawEdges(this.usage, placed);
    const edgeBoxes = range(edges.count)
      .filter((edge) => !edges.inner[edge])
      .map((edge) => {
        const [x, y, right, bottom] = edges.bounds.subarray(edge * 4);
        return { x, y, width: right - x, height: bottom - y };
      });
    return {
      cards: placed.map(({ shape: { provider, collapsed, idle, fold }, ...box }) => ({
        ...box,
        provider,
        collapsed,
        idle,
        fold,
      })),
      pills,
      edges,
      bounds: enclose([...placed, ...edgeBoxes]),
      overview,
    };
  }

  private shape(provider: number, choice: 'open' | 'closed' | undefined): Shape {
    return shapeCard(
      this.usage,
      provider,
      foldProvider(this.usage, provider, { ...this.options, cards: [] }, choice),
      this.options.overview ?? false,
    );
  }

  /** The links between cards, weighted by the paths that cross them. */
  private arcs(): Arc[] {
    const { linkFrom, linkTo, nodeProvider } = this.graph;
    const cardOf = new Map(this.shapes.map(({ provider }, card) => [provider, card]));
    const arcs = new Map<number, Arc>();
    const shows = (card: number, node: number): boolean =>
      this.shapes[card].collapsed || this.shapes[card].slotOf.has(node);
    linkFrom.forEach((source, link) => {
      const [from, to] = [cardOf.get(nodeProvider[source]), cardOf.get(nodeProvider[linkTo[link]])];
      if (from === undefined || to === undefined || from === to || !shows(from, source) || !shows(to, linkTo[link]))
        return;
      const arc = arcs.get(from * cardOf.size + to) ?? { from, to, weight: 0 };
      arcs.set(from * cardOf.size + to, arc);
      arc.weight += this.usage.linkUse[link] || this.idleWeight(source, linkTo[link]);
    });
    return [...arcs.values()];
  }

  /** With no path to tell, a link that many nodes feed is more likely on the main flow than a lone configuration port. */
  private idleWeight(source: number, target: number): number {
    return (
      IDLE_WEIGHT * Math.min(this.usage.inLinks[source].length + this.usage.outLinks[target].length, 20) + IDLE_WEIGHT
    );
  }
}

export const layOut = (graph: LayoutGraph, options: LayoutOptions): Layout =>
  new Layouter(graph, options).arrange(options.cards);
