import type { Model } from '../../analysis/index.ts';

export const namesOf = ({ graph }: Model, nodes: readonly number[]): string[] =>
  nodes.map((node) => graph.nodeNames[node]);

/** MASTER or SLAVE, however a binding's symbol spells it. */
export const roleOf = (symbol = ''): string =>
  symbol.split('_')[0].replace(/^MAS$/, 'MASTER').replace(/^SLV$/, 'SLAVE');
