import type { Family } from './family.ts';
import { generic } from './generic.ts';

/** A clock as a provider: the peak is the rate. Its floor is the rate at boot, which only the hardware knows. */
export const clock: Family = {
  ...generic,
  title: 'Clock provider',
  floor: 0,
  demand: (_spec, _avg, peak) => peak,
  formula: (_spec, _avg, peak) => `peak ${peak} at 1 B a cycle`,
};
