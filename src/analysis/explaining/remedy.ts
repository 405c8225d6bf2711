import { formatBandwidth, formatClock, isMemory, plural, roundUpBandwidth } from '../../workspace/index.ts';
import { asMeasured, isKnown } from '../limits/ceiling.ts';
import type { Model } from '../loads/model.ts';

/** Advice about one node brings it down to 100%. */
export const marginAside = ({ workspace }: Model): string => (workspace.margin ? ', but with no margin' : '');

/** Up to the digits that are shown, so that typing the advice in does make the node fit. */
function roundUpClock(kHz: number): number {
  const step = [1000, 100, 10].find((size) => kHz >= size * 100) ?? 1;
  return Math.ceil(kHz / step) * step;
}

/** "at 1250 MHz, 64 B wide" */
function largerHardware(model: Model, node: number): string {
  const { avg, peak } = model.statedLoad(node);
  const ceiling = model.ceilings[node];
  const provider = model.network.providerOf(node);
  const efficiency = (ceiling.rawKHz ?? ceiling.rawKBps) ? (provider.efficiency ?? 1) : 1;
  if (!ceiling.kHz) return `with a capacity of ${formatBandwidth(roundUpBandwidth(Math.max(avg, peak) / efficiency))}`;
  const doc = asMeasured(model.network.docs[node], ceiling);
  const utilisation = model.utilisation(node, avg, peak);
  const kHz = roundUpClock(Math.ceil((model.families[node].demand(doc, avg, peak) ?? 0) / efficiency));
  const ways = [`at ${provider.dram ? `${kHz / 1000} MT/s` : formatClock(kHz)}`];
  if (doc.buswidth && isKnown(ceiling) && !isMemory(doc)) {
    const doublings = Math.ceil(Math.log2(Math.ceil(utilisation)));
    ways.push(`${doc.buswidth * 2 ** doublings} B wide`);
  }
  if (provider.dram) ways.push(`with ${plural(Math.ceil(provider.nodes.length * utilisation), 'controller')}`);
  return ways.join(', ');
}

/** "1 GB/s less average and no peak above 8 GB/s" */
function lowerVotes(model: Model, node: number): string {
  const excess = -model.roomAt(node);
  const peakLimit = model.limit(node).peak;
  const isAdditive = model.isAdditive(node);
  const cuts = [
    excess > 0 &&
      `${formatBandwidth(roundUpBandwidth(excess))} less ${isAdditive ? 'average and peak together' : 'average'}`,
    !isAdditive && model.statedLoad(node).peak > peakLimit && `no peak above ${formatBandwidth(peakLimit)}`,
  ];
  return cuts.filter(Boolean).join(' and ');
}

/** The clock, or the cut in votes, that would make a saturated node fit. */
export const remedy = (model: Model, node: number): string =>
  `It fits ${largerHardware(model, node)}, or with ${lowerVotes(model, node)}${marginAside(model)}.`;
