import { combineForComparison, compareModels, marksOf, type Difference, type Marks } from './compare.ts';
import { Model } from './model.ts';
import type { Workspace } from '../workspace/index.ts';

/** The old side of a comparison. */
export interface Baseline {
  title: string;
  workspace: Workspace;
}

export interface Comparison {
  /** What the old side is called. */
  title: string;
  before: Workspace;
  differences: Difference[];
  /** Holds what either side has, with the new side's routes and votes. */
  combined: Model;
  marks: Marks;
}

export function compareForDisplay(before: Model, after: Model, title: string): Comparison {
  const differences = compareModels(before, after);
  const combined = new Model(combineForComparison(before, after));
  return { title, before: before.workspace, differences, combined, marks: marksOf(combined.graph, differences) };
}
