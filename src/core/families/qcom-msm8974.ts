import { divide, type Family } from './family.ts';
import { generic } from './generic.ts';

export const qcomMsm8974: Family = {
  ...generic,
  title: 'Qualcomm MSM8974',
  floor: 0,
  pooled: true,
  demand: ({ buswidth }, avg, peak) => (buswidth ? divide(Math.max(avg, peak), buswidth) : undefined),
  formula: ({ buswidth }, avg, peak) => `max(${avg}, ${peak}) ÷ ${buswidth} B`,
};
