import { range, unique, type CardDoc } from '../../../workspace/index.ts';
import { pillIn, type Shape } from '../cards/card.ts';
import { chipsFor, tuckChips } from '../cards/chips.ts';
import { drawEdges, type Placed } from '../links/edges.ts';
import { enclose } from '../geometry.ts';
import { arcsBetween, findHomes } from '../placing/homes.ts';
import { LiveForces } from '../placing/live.ts';
import { displace } from '../motion.ts';
import { boundsOfEdges } from '../links/packed-edges.ts';
import type { Plan } from '../cards/plan.ts';
import { applyOrder, orderRows } from '../cards/rows.ts';
import { separate } from '../placing/separate.ts';
import { SIZE, SPREADS, type Box, type Card, type Layout, type LayoutOptions, type Point } from '../types.ts';

/** With more cards than this, links bend during a drag, and find their ways again when it ends. */
const MOST_REROUTED = 60;
/** A card that a drag pushed no further than this is not stored as moved. */
const LEAST_MOVE = 2;

/** What the user did to a card. */
interface Change {
  card: number;
  pinned: boolean;
  reshaped: boolean;
  order?: CardDoc['order'];
}

/** A view of one graph that answers the hand. `item` is a provider's index, or in the free view a node's. */
export interface Arranging {
  arrange(cards: LayoutOptions['cards']): Layout;
  /** One frame of the forces, with the item's corner at a point. */
  drag(item: number, at: Point, stage: Box): { layout: Layout; moving: boolean };
  /** Lets the forces settle. Returns the cards that moved, for the workspace to keep. */
  drop(item: number, at: Point): CardDoc[] | undefined;
}

/** For a picture in which nothing can be moved. */
export const fixedPicture = (layout: Layout): Arranging => ({
  arrange: () => layout,
  drag: () => ({ layout, moving: false }),
  drop: () => undefined,
});

/**
 * Lays out one graph as cards. They are placed once, as if the user had changed nothing; `arrange` then applies the cards
 * that were moved, opened or closed and lets the others make room, so such a change never reshuffles the picture.
 */
export class Layouter implements Arranging {
  private readonly shapes: Shape[];
  private readonly homes: Box[];
  /** The workspace keeps places as they are in the brief picture. */
  private readonly spread: number;
  private last?: { placed: Placed[]; chips: Card[]; layout: Layout };
  private live?: LiveForces;

  /** `coarser` is the picture that this one unfolds. */
  constructor(
    private readonly plan: Plan,
    coarser?: Layout,
  ) {
    this.shapes = plan.providers.map((provider) => plan.shape(provider));
    this.homes = findHomes(plan, this.shapes, coarser);
    this.spread = SPREADS[plan.options.detail ?? 0];
    orderRows(plan.usage, this.shapes, this.homes);
  }

  arrange(cards: LayoutOptions['cards']): Layout {
    const { usage, options, hidden } = this.plan;
    const { graph } = usage;
    const { shapes, boxes, changes } = this.withChoices(options.overview || options.only ? [] : cards);
    const reshaped = new Set(changes.filter((change) => change.reshaped).map(({ card }) => card));
    if (reshaped.size) orderRows(usage, shapes, boxes, reshaped);
    for (const { card, order } of changes)
      if (order) applyOrder(shapes[card], (node) => order.indexOf(graph.nodeNames[node]));
    // Pinned cards keep their places before all others, and the newest change before older ones.
    const firmestFirst = changes.toReversed().sort((a, b) => Number(b.pinned) - Number(a.pinned));
    const priority = unique([...firmestFirst.map(({ card }) => card), ...range(boxes.length)]);
    const placed = separate(boxes, priority).map((box, card) => ({ ...box, shape: shapes[card] }));
    const withCard = new Set(shapes.map(({ provider }) => provider));
    const stillHidden = hidden.filter((provider) => !withCard.has(provider));
    const chips = tuckChips(chipsFor(graph, stillHidden, options.kernelNames), placed);
    const pinned = new Set(changes.filter((change) => change.pinned).map(({ card }) => card));
    this.live = undefined;
    this.last = { placed, chips, layout: this.compose(placed, chips, pinned) };
    return this.last.layout;
  }

  drag(provider: number, at: Point, stage: Box): { layout: Layout; moving: boolean } {
    const { usage } = this.plan;
    const { placed, chips, layout } = this.last ?? { placed: [], chips: [], layout: this.arrange([]) };
    const dragged = placed.findIndex(({ shape }) => shape.provider === provider);
    const pinned = new Set(range(placed.length).filter((card) => layout.cards[card].pinned && card !== dragged));
    const shapes = placed.map(({ shape }) => shape);
    this.live ??= new LiveForces(placed, arcsBetween(usage, shapes), dragged, pinned, stage);
    const moving = this.live.step(at);
    const { boxes } = this.live;
    if (placed.length > MOST_REROUTED)
      return { moving, layout: displace({ layout, graph: usage.graph }, [...boxes, ...chips]) };
    const moved = boxes.map((box, card) => ({ ...box, shape: shapes[card] }));
    return { moving, layout: this.compose(moved, chips, pinned.add(dragged)) };
  }

  drop(provider: number, at: Point): CardDoc[] {
    const { live, last } = this;
    this.live = undefined;
    if (!live || !last) return [];
    live.settle(at);
    const deviceOf = (index: number): string => this.plan.usage.graph.providers[index].device;
    const stored = ({ x, y }: Point): [number, number] => [Math.round(x / this.spread), Math.round(y / this.spread)];
    const others = live.boxes.flatMap((box, card): CardDoc[] => {
      const before = last.placed[card];
      const moved = before.shape.provider !== provider && Math.hypot(box.x - before.x, box.y - before.y) > LEAST_MOVE;
      return moved ? [{ provider: deviceOf(before.shape.provider), near: stored(box) }] : [];
    });
    return [...others, { provider: deviceOf(provider), at: stored(at), near: undefined }];
  }

  /** The cards as the user moved, opened or closed them. They may still overlap. */
  private withChoices(cards: LayoutOptions['cards']): { shapes: Shape[]; boxes: Box[]; changes: Change[] } {
    const providerOf = new Map(this.plan.usage.graph.providers.map(({ device }, provider) => [device, provider]));
    const cardOf = new Map(this.shapes.map(({ provider }, card) => [provider, card]));
    const shapes = [...this.shapes];
    const boxes = [...this.homes];
    const changes: Change[] = [];
    for (const { provider: device, at, near, fold, order } of cards) {
      const provider = providerOf.get(device);
      if (provider === undefined) continue;
      const leavesChip = !cardOf.has(provider) && (!!at || fold === 'open');
      if (leavesChip) {
        const whole = enclose(boxes);
        cardOf.set(provider, boxes.length);
        boxes.push({ ...whole, x: whole.x + whole.width + SIZE.gapX });
      }
      const card = cardOf.get(provider);
      if (card === undefined) continue;
      const reshaped = leavesChip || !!(fold ?? order);
      if (reshaped) shapes[card] = this.plan.shape(provider, fold);
      const [x, y] = (at ?? near)?.map((value) => value * this.spread) ?? [boxes[card].x, boxes[card].y];
      boxes[card] = { x, y, width: shapes[card].width, height: shapes[card].height };
      changes.push({ card, pinned: !!at, reshaped, order });
    }
    return { shapes, boxes, changes };
  }

  private compose(placed: readonly Placed[], chips: readonly Card[], pinned: ReadonlySet<number>): Layout {
    const { usage, options } = this.plan;
    const { overview = false, unfoldAll, editing, only, detail, kernelNames } = options;
    const pills = new Float32Array(usage.graph.nodeNames.length * 4);
    for (const { x, y, shape } of placed) {
      for (const [node, slot] of shape.slotOf) {
        const pill = pillIn(shape, slot);
        pills.set([x + pill.x, y + pill.y, pill.width, pill.height], node * 4);
      }
    }
    const edges = drawEdges(usage, placed, chips, usage.hasPaths && !unfoldAll && !editing && !only);
    const cards = placed.map(({ shape, ...box }, card): Card => {
      const { style, provider, title, memory, collapsed, idle, fold } = shape;
      const home = this.homes.at(card);
      return {
        ...box,
        style,
        provider,
        title,
        memory,
        collapsed,
        idle,
        fold,
        nodes: usage.nodesOf(provider),
        body: memory && shape.body,
        pinned: pinned.has(card),
        home: home && { x: home.x, y: home.y },
      };
    });
    const bounds = enclose([...placed, ...chips, ...boundsOfEdges(edges)]);
    return { view: 'cards', cards: [...cards, ...chips], pills, edges, bounds, overview, detail, kernelNames };
  }
}
