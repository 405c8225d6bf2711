import {
  exactBandwidth,
  exactClock,
  exactShare,
  formatBandwidth,
  formatPercent,
  listOf,
  plural,
  roundUpBandwidth,
  SPEED_GRADES,
} from '../../workspace/index.ts';
import { fails } from '../../analysis/index.ts';
import type { Fit, ProviderFit } from './fit.ts';
import { describeDoubts, leavesOutTraffic, NOT_KNOWN } from './doubts.ts';

function verdictAlone({ verdict, doubts, providers, margin, bucket }: Fit): string {
  const terms = `${margin ? ` with ${exactShare(margin)} to spare` : ''}${bucket === 'active' ? '' : ` in the ${bucket} state`}`;
  const small = providers.filter(({ fits }) => fits === false).map(({ label }) => label);
  if (fails(verdict)) return `It does not fit${terms}: ${listOf(small)} ${small.length > 1 ? 'are' : 'is'} too small.`;
  if (verdict === 'fits')
    return providers.length
      ? `It fits${terms}.`
      : `No use case has traffic${bucket === 'active' ? '' : ` in the ${bucket} state`}.`;
  return leavesOutTraffic(doubts) || !providers.some(({ fits }) => fits)
    ? NOT_KNOWN
    : `${NOT_KNOWN} The limits that are known hold${terms}.`;
}

export const describeVerdict = (answer: Fit): string =>
  [verdictAlone(answer), ...describeDoubts(answer.doubts)].join(' ');

/** One change to a provider that makes it just carry every use case. */
export interface Remedy {
  provider: string;
  kind: 'clock' | 'width' | 'rate' | 'controllers' | 'capacity';
  value: number;
  /** Where limits that are given as capacities are too small as well, what they rise to. */
  capacityKBps?: number;
  title: string;
  /** What it has now, in the same words. */
  has?: string;
}

/** Rounded up, so that typing it in does fit. */
const neededClock = (kHz: number): string => (kHz < 1000 ? `${kHz} kHz` : `${Math.ceil(kHz / 100) / 10} MHz`);

/** Memory comes in standard speeds, so it has no clock or width to choose. */
function sizesOf({ provider, kHz, neededKHz, width, neededWidth, memory }: ProviderFit): Remedy[] {
  const need = (
    kind: Remedy['kind'],
    value: number | null,
    has: number | null,
    words: (value: number) => string,
  ): Remedy[] => (value ? [{ provider, kind, value, title: words(value), has: has ? words(has) : undefined }] : []);
  // Two clocks that round alike would read as if there were nothing to change.
  const roundAlike = !!kHz && !!neededKHz && neededKHz > kHz && neededClock(kHz) === neededClock(neededKHz);
  const clock = need('clock', neededKHz, kHz, roundAlike ? exactClock : neededClock);
  if (!memory) return [...clock, ...need('width', neededWidth, width, (bytes) => `${bytes} B wide`)];
  const standard = [
    ...need('rate', memory.neededRate, memory.rate, (rate) => `${memory.type}-${rate}`),
    ...need('controllers', memory.neededControllers, memory.controllers, (count) => plural(count, 'controller')),
  ];
  return standard.length ? standard : clock;
}

const inFull = (kBps: number): string =>
  roundUpBandwidth(kBps) === kBps ? formatBandwidth(kBps) : exactBandwidth(kBps);

/** Each of these alone is enough. */
export function needsOf(each: ProviderFit): Remedy[] {
  const { provider, capacity, fits, utilisation } = each;
  // The limit is known, so it is an average of "max" that leaves the need open.
  if (fits === null && utilisation !== null) return [];
  if (!capacity) return sizesOf(each);
  const value = Math.min(roundUpBandwidth(capacity.neededKBps), fits ? capacity.kBps : Infinity);
  const title = `a capacity of ${inFull(value)}`;
  const has = value === capacity.kBps ? title : inFull(capacity.kBps);
  if (capacity.isEnough) return [{ provider, kind: 'capacity', value, title, has }];
  return sizesOf(each).map((size) => ({ ...size, capacityKBps: value, title: `${size.title} with ${title}` }));
}

/** The needs that differ from what it has. Where the limit is unknown, there is nothing to change. */
export const remediesOf = (each: ProviderFit): Remedy[] =>
  needsOf(each).filter(({ title, has }) => each.fits === false || (has && title !== has));

/** "needs 375 MHz (has 300 MHz), or 16 B wide (has 8 B wide)" */
export function describeNeed(each: ProviderFit): string {
  const needs = needsOf(each).map(
    ({ title, has }) => `${title}${!has ? '' : has === title ? ' (as it is)' : ` (has ${has})`}`,
  );
  const noSpeed =
    each.memory?.neededRate === null && SPEED_GRADES.has(each.memory.type.toUpperCase())
      ? `; no standard ${each.memory.type} speed is enough`
      : '';
  return needs.length ? `needs ${needs.join(', or ')}${noSpeed}` : whyNoNeed(each);
}

export const whyNoNeed = ({ fits }: ProviderFit): string =>
  fits === null ? 'needs a figure in place of "max" to be sized' : 'has only a capacity, and no width to size';

export function describeFit({ fits, utilisation, width, neededWidth, memory }: ProviderFit): string {
  if (fits === null) return utilisation === null ? 'limit unknown' : 'load unknown';
  if (!fits) return 'too small';
  const canShrink = memory
    ? (memory.neededRate ?? Infinity) < memory.rate || (memory.neededControllers ?? Infinity) < memory.controllers
    : (neededWidth ?? Infinity) < (width ?? 0);
  return canShrink ? 'oversized' : 'fits';
}

export const describeLoad = ({ utilisation, fits }: ProviderFit): string =>
  utilisation === null ? '' : `${fits === null ? '≥' : ''}${formatPercent(utilisation)}`;

export const describeCapacity = ({ rawKBps, usableKBps }: ProviderFit): string =>
  !rawKBps || !usableKBps
    ? ''
    : rawKBps === usableKBps
      ? formatBandwidth(rawKBps)
      : `${formatBandwidth(usableKBps)} usable of ${formatBandwidth(rawKBps)}`;

/** How two use cases get on. */
export interface Together {
  /** `shared`: only if a device that both use does the larger job and not both. */
  verdict: 'fits' | 'shared' | 'saturates' | 'unknown';
  /** False where a limit, a figure or a route is missing, and nothing else is too much. */
  isSure: boolean;
  /** The fullest node whose limit is known, with both jobs added up. */
  node: string;
  utilisation: number;
}

export function describeTogether({ verdict, isSure, node, utilisation }: Together): string {
  const share = formatPercent(utilisation);
  if (verdict === 'unknown') return node ? `not known, ${share} or more` : 'not known';
  if (verdict === 'fits') return `${isSure ? 'yes' : 'yes where known'}, ${share}`;
  return `${verdict === 'shared' ? 'maybe' : 'no'}: ${node} ${share}`;
}

export const TOGETHER_KEY =
  'Each pair adds up its averages, against the limits that are known. "Maybe" fits only if a device in both does just the larger of its two jobs.';
