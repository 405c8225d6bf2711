import type { Model } from '../../analysis/index.ts';

export const namesOf = ({ graph }: Model, nodes: readonly number[]): string[] =>
  nodes.map((node) => graph.nodeNames[node]);
