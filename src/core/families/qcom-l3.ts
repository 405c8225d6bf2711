import { divide, type Family } from './family.ts';
import { generic } from './generic.ts';

export const qcomL3: Family = {
  ...generic,
  title: 'Qualcomm L3',
  demand: ({ buswidth }, _avg, peak) => (buswidth ? divide(peak, buswidth) : undefined),
  formula: ({ buswidth }, _avg, peak) => `peak ${peak} ÷ ${buswidth} B`,
};
