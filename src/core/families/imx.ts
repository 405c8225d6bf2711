import { BOOT_FLOOR, ERANGE } from '../constants.ts';
import type { IccNode } from '../types.ts';
import { divide, sumAndMax, type Family } from './family.ts';

function requestedClock({ spec: { bwMul, bwDiv, scaled }, avg, peak }: IccNode): number | undefined {
  if (!bwMul || !bwDiv || scaled === false) return undefined;
  // The driver adds and multiplies in 32 bits.
  return divide(Math.imul(avg + peak, bwMul) >>> 0, bwDiv);
}

export const imx: Family = {
  title: 'i.MX',
  floor: 0,
  tagBits: [],
  additive: true,
  aggregate: sumAndMax,
  set: (from, to) => ([from, to].some((node) => (requestedClock(node) ?? 0) > BOOT_FLOOR) ? ERANGE : 0),
  demand: ({ bwMul, bwDiv }, avg, peak) => (bwMul && bwDiv ? divide((avg + peak) * bwMul, bwDiv) : undefined),
  formula: ({ bwMul, bwDiv }, avg, peak) => `(${avg} + ${peak}) × ${bwMul} ÷ ${bwDiv}`,
  requestedClock,
};
