import { range, type SourceFault } from '../workspace/index.ts';
import type { Model } from '../analysis/index.ts';

export interface Finding extends SourceFault {
  /** Set where the finding depends on the votes, and the workspace has several scenarios. */
  scenario?: string;
}

export type Rule = (model: Model) => Finding[];

export const nodesAtLevel = ({ loads }: Model, level: number): number[] =>
  range(loads.nodes.level.length).filter((node) => loads.nodes.level[node] === level);

export const namesOf = ({ graph }: Model, nodes: readonly number[]): string[] =>
  nodes.map((node) => graph.nodeNames[node]);
