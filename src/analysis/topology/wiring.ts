import { append, range, unique, type Graph } from '../../workspace/index.ts';

export function nodesOfProvider({ providers }: Pick<Graph, 'providers'>, provider: number): number[] {
  const { first, count } = providers[provider];
  return range(count).map((offset) => first + offset);
}

/** Who links to whom, for questions about a graph's shape. */
export class Wiring {
  readonly sources = new Map<number, number[]>();
  readonly targets = new Map<number, number[]>();

  constructor(readonly graph: Graph) {
    graph.linkFrom.forEach((from, link) => {
      append(this.sources, graph.linkTo[link], from);
      append(this.targets, from, graph.linkTo[link]);
    });
  }

  /** Where traffic enters the chip's buses. */
  isPort(node: number): boolean {
    return !this.sources.has(node);
  }

  /** The other providers that a node is linked with, one way. */
  across(node: number, way: 'sources' | 'targets'): number[] {
    const { nodeProvider } = this.graph;
    const providers = (this[way].get(node) ?? []).map((other) => nodeProvider[other]);
    return unique(providers).filter((provider) => provider !== nodeProvider[node]);
  }

  /** For each node that reaches one of `ends`, the next node on a shortest way there. An end has none. */
  stepsToward(ends: readonly number[]): Map<number, number | undefined> {
    const steps = new Map<number, number | undefined>(ends.map((end) => [end, undefined]));
    for (const node of steps.keys())
      for (const source of this.sources.get(node) ?? []) if (!steps.has(source)) steps.set(source, node);
    return steps;
  }
}
