import { Count, estimateOf, type Loads } from './loads.ts';

// Whether a load fits is decided here and nowhere else: `judge` for one node, and `verdictOf` for all of them.

/** From best to worst. `unknown`: nothing is known to be over, but a limit, a figure or a route is missing. */
const VERDICTS = ['fits', 'unknown', 'over-margin', 'over-limit'] as const;
export type Verdict = (typeof VERDICTS)[number];

/** Where `Loads.counts` has the number of loaded nodes with each verdict. */
export const COUNT_OF: Record<Verdict, number> = {
  fits: Count.fitting,
  unknown: Count.unjudged,
  'over-margin': Count.overMargin,
  'over-limit': Count.overLimit,
};

/** Below this, the paths that stop short of memory hold only token votes. */
export const NOTICEABLE_KBPS = 1000;

/** A share such as 0.9 is not exact in binary, and a load of just that must count as fitting. */
const ROUNDING = 1e-12;

export const fails = (verdict: Verdict): boolean => verdict === 'over-margin' || verdict === 'over-limit';

export const worstOf = (verdicts: readonly Verdict[]): Verdict =>
  VERDICTS.findLast((verdict) => verdicts.includes(verdict)) ?? 'fits';

/** `share` is of a known limit, and NaN without one. With `mayBeMore`, it is only the least that the node carries. */
export function judge(share: number, margin = 0, mayBeMore = false): Verdict {
  if (share > 1) return 'over-limit';
  if (share > 1 - margin + ROUNDING) return 'over-margin';
  return Number.isNaN(share) || mayBeMore ? 'unknown' : 'fits';
}

/** Whether the paths that stop short of memory would probably overfill it. */
export function overfillsByEstimate(loads: Loads): boolean {
  const { share, shortKBps } = estimateOf(loads);
  return shortKBps >= NOTICEABLE_KBPS && share > 1;
}

/** Of a whole chip, under one set of votes. */
export function verdictOf(loads: Loads): Verdict {
  const ofNodes = VERDICTS.filter((verdict) => loads.counts[COUNT_OF[verdict]] > 0);
  const leavesOut = loads.counts[Count.unrouted] > 0 || overfillsByEstimate(loads);
  return worstOf([...ofNodes, leavesOut ? 'unknown' : 'fits']);
}
