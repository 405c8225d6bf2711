import type { IccNode } from '../types.ts';
import { bucketHooks, inBucket, type Family } from './family.ts';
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
  /** Set in a vendor's kernel, which has several voters and rules of its own. */
  voter?: string;
  /** The bits that a vote with the tag `perfTag` adds to the mask. */
  perfMask?: number;
  perfTag?: number;
  /** Until sync_state, it is held near its top in every state. */
  early?: boolean;
  /** It stands in for one whose rule is not known. */
  borrowed?: boolean;
}

/** One number for each of the active, wake and sleep buckets. */
export interface BcmVote {
  x: number[];
  y: number[];
}

export const BCM_VOTE_MAX = 16383;

const EARLY_VOTE = 16_000;

const BITS = [0, 1, 2];

/** A small vote must not round down to off. */
function divideKeepingOne(dividend: bigint, divisor: number): bigint {
  if (!dividend || !divisor) return 0n;
  return dividend / BigInt(divisor) || 1n;
}

/** Undefined where the vote depends on firmware figures that are not known. */
export function bcmVote(bcm: BcmRule, nodes: readonly IccNode[], booting = false): BcmVote | undefined {
  const { keepalive, enableMask, voteScale, unit, width, voter, perfMask = 0, perfTag = 0, early } = bcm;
  if (bcm.borrowed) return undefined;
  if (enableMask || perfMask) {
    const keptOn = (bit: number): boolean => keepalive && bit < 2;
    const voted = (bit: number): boolean => nodes.some((node) => node.bucketAvg[bit] || node.bucketPeak[bit]);
    const wantsSpeed = (bit: number): boolean =>
      perfMask > 0 &&
      nodes.some(({ requests }) =>
        requests.some(({ tag, avg, peak, enabled }) => enabled && (avg || peak) && tag & perfTag && inBucket(tag, bit)),
      );
    return {
      x: BITS.map((bit) => (keptOn(bit) && voter === undefined ? enableMask : 0)),
      y: BITS.map((bit) => (keptOn(bit) || voted(bit) ? enableMask : 0) | (wantsSpeed(bit) ? perfMask : 0)),
    };
  }
  if (early && booting) return { x: BITS.map(() => EARLY_VOTE), y: BITS.map(() => EARLY_VOTE) };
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
