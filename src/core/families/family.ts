import type { IccNode, NodeSpec, ProviderHooks } from '../types.ts';

export const BUCKETS = ['active', 'wake', 'sleep'] as const;
export type Bucket = (typeof BUCKETS)[number];

/** How one kind of provider aggregates, and which clock a load needs from it. */
export interface Family extends ProviderHooks {
  title: string;
  /** The tag bit of each power state, where tags choose buckets. */
  bucketBits?: Record<Bucket, number>;
  /** What each tag bit means, lowest first. */
  tagBits: readonly string[];
  /** Further tag bits that mean something. */
  extraTags?: number;
  /** Avg and peak add up to one demand. */
  additive?: boolean;
  /** All nodes of a provider share one demand. */
  pooled?: boolean;
  /** The factor that `aggregate` applies to a request's peak. */
  peakFactor?(spec: NodeSpec, tag: number): number;
  /** The clock in kHz that the load needs; undefined where the node lacks the facts to tell. */
  demand(spec: NodeSpec, avg: number, peak: number): number | undefined;
  /** `demand` as arithmetic, around bandwidths that are already formatted. */
  formula(spec: NodeSpec, avg: string, peak: string): string;
  /** The clock that the driver asks for this node alone, where it asks for one. */
  requestedClock?(node: IccNode): number | undefined;
}

export const divide = (dividend: number, divisor: number): number => Math.floor(dividend / divisor);

export function sumAndMax(node: IccNode, _tag: number, avg: number, peak: number): void {
  node.avg = (node.avg + avg) >>> 0;
  if (peak > node.peak) node.peak = peak;
}

/** Tag 0 means every bucket. */
export const inBucket = (tag: number, bit: number): boolean => tag === 0 || ((tag >>> bit) & 1) === 1;

/** Hooks that keep an unwrapped sum and a maximum for each bucket, beside the node's own. `floored`: the boot floor holds them up too. */
export function bucketHooks(
  count: number,
  { floored = false } = {},
): Pick<ProviderHooks, 'preAggregate' | 'aggregate'> {
  return {
    preAggregate(node) {
      node.bucketAvg = new Array<number>(count).fill(0);
      node.bucketPeak = new Array<number>(count).fill(0);
    },
    aggregate(node, tag, avg, peak) {
      const floor = floored ? node.floor : 0;
      for (let bit = 0; bit < count; bit++) {
        const counts = inBucket(tag, bit);
        node.bucketAvg[bit] = Math.max(node.bucketAvg[bit] + (counts ? avg : 0), floor);
        node.bucketPeak[bit] = Math.max(node.bucketPeak[bit], counts ? peak : 0, floor);
      }
      sumAndMax(node, tag, avg, peak);
    },
  };
}
