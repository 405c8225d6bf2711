import { listOf, plural } from '../../workspace/text.ts';
import { exactShare, formatBandwidth, formatPercent } from '../../workspace/units.ts';
import type { Fit, ProviderFit } from './fit.ts';

export function describeVerdict({ fits, providers, margin }: Fit): string {
  const named = (verdict: boolean | null): string[] =>
    providers.filter((each) => each.fits === verdict).map(({ label }) => label);
  if (!providers.length) return 'No use case loads a node with a limit.';
  const unjudged = named(null).length
    ? ` No limit is published for ${listOf(named(null), 3)}, so only their needs are given.`
    : '';
  if (named(null).length === providers.length) return `Whether it fits is not known.${unjudged}`;
  const spare = margin ? ` with ${exactShare(margin)} to spare` : '';
  return `${fits ? `It fits${spare}${unjudged && ' where limits are known'}.` : `It does not fit${spare}: ${listOf(named(false))} ${named(false).length > 1 ? 'are' : 'is'} too small.`}${unjudged}`;
}

/** One change to a provider that makes it just carry every use case. */
export interface Remedy {
  provider: string;
  kind: 'clock' | 'width' | 'rate' | 'controllers';
  value: number;
  title: string;
  /** What it has now, in the same words. */
  has?: string;
}

/** Rounded up, so that typing it in does fit. */
const neededClock = (kHz: number): string => (kHz < 1000 ? `${kHz} kHz` : `${Math.ceil(kHz / 100) / 10} MHz`);

/** Each of these alone is enough. Memory comes in standard speeds, so it has no clock or width to choose. */
export function needsOf({ provider, kHz, neededKHz, width, neededWidth, memory }: ProviderFit): Remedy[] {
  const need = (
    kind: Remedy['kind'],
    value: number | null,
    has: number | null,
    words: (value: number) => string,
  ): Remedy[] => (value ? [{ provider, kind, value, title: words(value), has: has ? words(has) : undefined }] : []);
  const clock = need('clock', neededKHz, kHz, neededClock);
  if (!memory) return [...clock, ...need('width', neededWidth, width, (bytes) => `${bytes} B wide`)];
  const standard = [
    ...need('rate', memory.neededRate, memory.rate, (rate) => `${memory.type}-${rate}`),
    ...need('controllers', memory.neededControllers, memory.controllers, (count) => plural(count, 'controller')),
  ];
  return standard.length ? standard : clock;
}

/** The needs that differ from what it has. Where the limit is unknown, there is nothing to change. */
export const remediesOf = (each: ProviderFit): Remedy[] =>
  needsOf(each).filter(({ title, has }) => has && (title !== has || each.fits === false));

/** "needs 375 MHz (has 300 MHz), or 16 B wide (has 8 B wide)" */
export function describeNeed(each: ProviderFit): string {
  const needs = needsOf(each).map(
    ({ title, has }) => `${title}${!has ? '' : has === title ? ' (as it is)' : ` (has ${has})`}`,
  );
  const noSpeed = each.memory?.neededRate === null ? `; no standard ${each.memory.type} speed is enough` : '';
  return needs.length ? `needs ${needs.join(', or ')}${noSpeed}` : 'has only a capacity, and no width to size';
}

export function describeFit({ fits, width, neededWidth, memory }: ProviderFit): string {
  if (fits === null) return 'limit unknown';
  if (!fits) return 'too small';
  const canShrink = memory
    ? (memory.neededRate ?? Infinity) < memory.rate || (memory.neededControllers ?? Infinity) < memory.controllers
    : (neededWidth ?? Infinity) < (width ?? 0);
  return canShrink ? 'oversized' : 'fits';
}

export const describeLoad = ({ utilisation }: ProviderFit): string =>
  utilisation === null ? '' : formatPercent(utilisation);

export const describeCapacity = ({ rawKBps, usableKBps }: ProviderFit): string =>
  !rawKBps || !usableKBps
    ? ''
    : rawKBps === usableKBps
      ? formatBandwidth(rawKBps)
      : `${formatBandwidth(usableKBps)} usable of ${formatBandwidth(rawKBps)}`;

/** How two use cases get on. */
export interface Together {
  /** `shared`: only if a device that both use does the larger job and not both. */
  verdict: 'fits' | 'shared' | 'saturates';
  /** The fullest node: with both jobs added up, unless even the larger alone is too much. */
  node: string;
  utilisation: number;
}

export const describeTogether = ({ verdict, node, utilisation }: Together): string =>
  verdict === 'fits'
    ? `yes, ${formatPercent(utilisation)}`
    : `${verdict === 'shared' ? 'maybe' : 'no'}: ${node} ${formatPercent(utilisation)}`;

export const TOGETHER_KEY =
  'Each pair adds up its averages, against the limits that are known. "Maybe" fits only if a device in both does just the larger of its two jobs.';
