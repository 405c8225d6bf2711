import type { Bandwidth } from '../../../core/index.ts';
import { bandwidthsApart, clocksApart, formatBandwidth } from '../../../workspace/index.ts';
import { asMeasured, type Model } from '../../../analysis/index.ts';

/** Demand against ceiling, with every factor. */
export function arithmetic(model: Model, node: number, { avg, peak }: Bandwidth): string {
  const ceiling = model.ceilings[node];
  const { source, basis, capacityKBps, kHz } = ceiling;
  const [avgText, peakText] = [formatBandwidth(avg), formatBandwidth(peak)];
  const against = ([need, limit]: [string, string]): string =>
    source === 'assumed'
      ? `${need} against an assumed ${limit}${ceiling.isDefault ? '' : ` (${basis})`}`
      : `${need} of ${limit} (${basis})`;
  if (capacityKBps)
    return `It asks max(avg ${avgText}, peak ${peakText}) = ${against(bandwidthsApart(Math.max(avg, peak), capacityKBps))}.`;
  if (!kHz) return `There is no percentage, because ${basis}. Give it a capacity to get one.`;
  const family = model.families[node];
  const doc = asMeasured(model.network.docs[node], ceiling);
  return `It needs ${family.formula(doc, avgText, peakText)} = ${against(clocksApart(family.demand(doc, avg, peak) ?? 0, kHz))}.`;
}
