import { formatBandwidth, formatPercent, listOf, unique } from '../../workspace/index.ts';
import { estimateOf } from '../loads/loads.ts';
import type { Model } from '../loads/model.ts';
import { NOTICEABLE_KBPS } from '../loads/verdict.ts';

/** What the memory would carry if the paths that stop short of it went on. */
export function shortPathText({ loads, shortPaths, workspace }: Model): string | undefined {
  const { kBps, share, shortKBps } = estimateOf(loads);
  if (!shortPaths.length) return undefined;
  const ends = listOf(unique(shortPaths.map((path) => workspace.paths[path].dst)));
  const effect = `With their ${formatBandwidth(shortKBps)} it would carry ${formatBandwidth(kBps)}${Number.isNaN(share) ? '' : `, or ${formatPercent(share)}`}; that is an estimate.`;
  return `The device tree's paths end at ${ends}, so the kernel counts none of them on the memory.${shortKBps >= NOTICEABLE_KBPS ? ` ${effect}` : ''}`;
}
