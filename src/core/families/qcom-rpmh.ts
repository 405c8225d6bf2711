import type { IccNode } from '../types.ts';
import { bucketHooks, type Family } from './family.ts';
import { generic } from './generic.ts';

export const qcomRpmh: Family = {
  ...generic,
  ...bucketHooks(3, true),
  title: 'Qualcomm RPMh',
  bucketBits: { active: 0, wake: 1, sleep: 2 },
  tagBits: ['active', 'wake', 'sleep'],
};

export interface BcmRule {
  keepalive: boolean;
  enableMask: number;
  voteScale: number;
  /** From firmware (cmd-db). */
  unit?: number;
  width?: number;
}

/** One number for each of the active, wake and sleep buckets. */
export interface BcmVote {
  x: number[];
  y: number[];
}

export const BCM_VOTE_MAX = 16383;

const BITS = [0, 1, 2];

/** A small vote must not round down to off. */
function divideKeepingOne(dividend: bigint, divisor: number): bigint {
  if (!dividend || !divisor) return 0n;
  return dividend / BigInt(divisor) || 1n;
}

/** Undefined where the vote depends on firmware figures that are not known. */
export function bcmVote(bcm: BcmRule, nodes: readonly IccNode[]): BcmVote | undefined {
  const { keepalive, enableMask, voteScale, unit, width } = bcm;
  if (enableMask) {
    const keptOn = (bit: number): boolean => keepalive && bit < 2;
    const voted = (bit: number): boolean => nodes.some((node) => node.bucketAvg[bit] || node.bucketPeak[bit]);
    return {
      x: BITS.map((bit) => (keptOn(bit) ? enableMask : 0)),
      y: BITS.map((bit) => (keptOn(bit) || voted(bit) ? enableMask : 0)),
    };
  }
  if (!unit || width === undefined) return undefined;
  const scale = (load: (node: IccNode) => number | undefined, bytes: (node: IccNode) => number): number => {
    const highest = nodes
      .map((node) => divideKeepingOne(BigInt(load(node) ?? 0) * BigInt(width), bytes(node)))
      .reduce((most, need) => (need > most ? need : most), 0n);
    return Number(divideKeepingOne(highest * BigInt(voteScale), unit));
  };
  const x = BITS.map((bit) =>
    scale(
      (node) => node.bucketAvg[bit],
      ({ spec }) => (spec.buswidth ?? 0) * (spec.channels || 1),
    ),
  );
  const y = BITS.map((bit) =>
    scale(
      (node) => node.bucketPeak[bit],
      ({ spec }) => spec.buswidth ?? 0,
    ),
  );
  return keepalive && !x[0] && !y[0] ? { x: [1, 1, x[2]], y: [1, 1, y[2]] } : { x, y };
}

/** The word sent to the hardware, with its commit bit set. */
export function bcmCommand(x: number, y: number): number {
  const valid = x || y ? 1 : 0;
  return (1 << 30) | (valid << 29) | (Math.min(x, BCM_VOTE_MAX) << 14) | Math.min(y, BCM_VOTE_MAX);
}
