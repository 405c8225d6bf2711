import { bestOf, groupBy, range } from '../workspace/collections.ts';
import { formatBandwidth, formatPercent } from '../workspace/units.ts';
import { ceilingCaption } from './ceilings.ts';
import { Level, type LoadColumns } from './loads.ts';
import type { Model } from './model.ts';

/** A load in a word: "104%", "pinned", or its bandwidth where the ceiling is unknown. */
export function loadCaption({ avg, peak, utilisation, level }: LoadColumns, index: number): string {
  if (level[index] === Level.pinned) return 'pinned';
  if (Number.isNaN(utilisation[index])) return formatBandwidth(Math.max(avg[index], peak[index]));
  // A few kB/s round to a clock of 0 kHz, and are a load all the same.
  return formatPercent(utilisation[index] || (level[index] === Level.idle ? 0 : Number.MIN_VALUE));
}

/** The commonest ceiling of each provider; "+" says that some of its nodes have another. */
export function providerCaptions({ graph, ceilings }: Model): string[] {
  return graph.providers.map(({ first, count, placeholder }) => {
    if (placeholder) return 'no driver known';
    const captions = range(count)
      .map((offset) => ceilingCaption(ceilings[first + offset]))
      .filter(Boolean);
    const groups = groupBy(captions, (caption) => caption);
    const commonest = bestOf(groups.values(), (group) => group.length)?.[0] ?? (count ? 'no ceiling' : '');
    return groups.size > 1 ? `${commonest} +` : commonest;
  });
}
