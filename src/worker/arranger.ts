import { Layouter } from '../layout/index.ts';
import type { Layout, LayoutGraph, LayoutOptions } from '../layout/types.ts';

/** Keeps the placed cards of one graph, so that dragging a card only has the others make room. */
export class Arranger {
  private layouter?: Layouter;

  /** `fresh` is given when the graph, or what it shows by default, has changed. */
  arrange(
    cards: LayoutOptions['cards'],
    fresh?: { graph: LayoutGraph; options: Omit<LayoutOptions, 'cards'> },
  ): Layout {
    if (fresh) this.layouter = new Layouter(fresh.graph, fresh.options);
    if (!this.layouter) throw new Error('There is no graph to arrange.');
    return this.layouter.arrange(cards);
  }
}
