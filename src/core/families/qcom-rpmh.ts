import type { IccNode } from '../types.ts';
import { bucketHooks, inBucket, type Family } from './family.ts';
import { generic } from './generic.ts';

const BIT = { active: 0, wake: 1, sleep: 2 };

export const qcomRpmh: Family = {
  ...generic,
  ...bucketHooks(3, { floored: true }),
  title: 'Qualcomm RPMh',
  bucketBits: BIT,
  tagBits: ['active', 'wake', 'sleep'],
};

interface BcmRule {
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

/** One number for each of the active, wake and sleep buckets. `x` is for the average, and `y` for the peak. */
export interface BcmVote {
  x: number[];
  y: number[];
}

export const BCM_VOTE_MAX = 16383;

/** What an `early` BCM votes until sync_state. */
const EARLY_VOTE = 16_000;

const BITS = Object.values(BIT);

/** A small vote must not round down to off. */
function divideKeepingOne(dividend: bigint, divisor: number): bigint {
  if (!dividend || !divisor) return 0n;
  return dividend / BigInt(divisor) || 1n;
}

/** A BCM with a mask is switched on and off, whatever the bandwidth. */
function maskVote(bcm: BcmRule, nodes: readonly IccNode[]): BcmVote {
  const { keepalive, enableMask, voter, perfMask = 0, perfTag = 0 } = bcm;
  const keptOn = (bit: number): boolean => keepalive && bit !== BIT.sleep;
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

/** The need of its busiest node, in the firmware's units. */
function bandwidthVote({ keepalive, voteScale, unit, width }: BcmRule, nodes: readonly IccNode[]): BcmVote | undefined {
  if (!unit || width === undefined) return undefined;
  const need = (kBps: number | undefined, bytes: number): bigint =>
    divideKeepingOne(BigInt(kBps ?? 0) * BigInt(width), bytes);
  const avgNeed = ({ bucketAvg, spec }: IccNode, bit: number): bigint =>
    need(bucketAvg[bit], (spec.buswidth ?? 0) * (spec.channels || 1));
  const peakNeed = ({ bucketPeak, spec }: IccNode, bit: number): bigint => need(bucketPeak[bit], spec.buswidth ?? 0);
  const voteFor = (needs: bigint[]): number => {
    const highest = needs.reduce((most, next) => (next > most ? next : most), 0n);
    return Number(divideKeepingOne(highest * BigInt(voteScale), unit));
  };
  const x = BITS.map((bit) => voteFor(nodes.map((node) => avgNeed(node, bit))));
  const y = BITS.map((bit) => voteFor(nodes.map((node) => peakNeed(node, bit))));
  const isIdle = !x[BIT.active] && !y[BIT.active];
  return keepalive && isIdle ? { x: [1, 1, x[BIT.sleep]], y: [1, 1, y[BIT.sleep]] } : { x, y };
}

/** Undefined where the vote depends on firmware figures that are not known. */
export function bcmVote(bcm: BcmRule, nodes: readonly IccNode[], booting = false): BcmVote | undefined {
  if (bcm.borrowed) return undefined;
  if (bcm.enableMask || bcm.perfMask) return maskVote(bcm, nodes);
  if (bcm.early && booting) return { x: BITS.map(() => EARLY_VOTE), y: BITS.map(() => EARLY_VOTE) };
  return bandwidthVote(bcm, nodes);
}

/** The word sent to the hardware, with its commit bit set. */
export function bcmCommand(x: number, y: number): number {
  const valid = x || y ? 1 : 0;
  return (1 << 30) | (valid << 29) | (Math.min(x, BCM_VOTE_MAX) << 14) | Math.min(y, BCM_VOTE_MAX);
}
