import { BOOT_FLOOR } from '../constants.ts';
import { divide, sumAndMax, type Family } from './family.ts';

/** The framework's standard aggregation. Channels share the average; a peak must fit in one channel. */
export const generic: Family = {
  title: 'Standard',
  floor: BOOT_FLOOR,
  tagBits: [],
  aggregate: sumAndMax,
  demand: ({ buswidth, channels }, avg, peak) =>
    buswidth ? Math.max(divide(avg, buswidth * (channels || 1)), divide(peak, buswidth)) : undefined,
  formula({ buswidth, channels = 1 }, avg, peak) {
    const allChannels = channels > 1 ? `(${buswidth} B × ${channels} channels)` : `${buswidth} B`;
    return `max(${avg} ÷ ${allChannels}, ${peak} ÷ ${buswidth} B)`;
  },
};
