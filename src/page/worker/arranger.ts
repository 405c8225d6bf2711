import {
  arrangingFor,
  type Arranging,
  type Box,
  type Layout,
  type LayoutGraph,
  type LayoutOptions,
  type Point,
} from '../../figures/index.ts';

/** Keeps the placed graph, and runs its forces while something is dragged. */
export class Arranger {
  private placed?: Arranging;

  /** `fresh` is given when the graph, or what it shows by default, has changed. */
  arrange(
    cards: LayoutOptions['cards'],
    fresh?: { graph: LayoutGraph; options: Omit<LayoutOptions, 'cards'> },
  ): Layout {
    if (fresh) this.placed = arrangingFor(fresh.graph, fresh.options);
    return this.current.arrange(cards);
  }

  drag(item: number, at: Point, stage: Box): ReturnType<Arranging['drag']> {
    return this.current.drag(item, at, stage);
  }

  drop(item: number, at: Point): ReturnType<Arranging['drop']> {
    return this.current.drop(item, at);
  }

  private get current(): Arranging {
    if (!this.placed) throw new Error('There is no graph to arrange.');
    return this.placed;
  }
}
