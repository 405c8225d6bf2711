import { U32_MAX } from '../constants.ts';
import type { Family } from './family.ts';
import { generic } from './generic.ts';

export const mediatekEmi: Family = {
  ...generic,
  title: 'MediaTek EMI',
  aggregate(node, _tag, avg, peak) {
    node.avg = Math.min(node.avg + avg, U32_MAX);
    node.peak = Math.max(node.peak, peak);
  },
};
