import type { NodeSpec } from '../types.ts';
import { divide, type Family } from './family.ts';
import { generic } from './generic.ts';

const DEFAULT_RATIO = 8;

const demand = ({ clockRatio }: NodeSpec, avg: number, peak: number): number =>
  divide(Math.max(avg, peak), clockRatio || DEFAULT_RATIO);

export const exynos: Family = {
  ...generic,
  title: 'Exynos',
  interSet: true,
  demand,
  formula: ({ clockRatio }, avg, peak) => `max(${avg}, ${peak}) ÷ ${clockRatio || DEFAULT_RATIO} B`,
  requestedClock: (node) => demand(node.spec, node.avg, node.peak),
};
