import { formatBandwidth, formatPercent, isMemory, listOf, maxOf, range, sumOf } from '../../workspace/index.ts';
import { shortPathText } from './short-paths.ts';
import { memoryOf } from '../memory/memory.ts';
import type { Model } from '../loads/model.ts';

/** Where a ceiling was read, and what else bears on the memory's figure. */
export function provenance(model: Model, node: number): string[] {
  const { reference, source } = model.ceilings[node];
  const ofMemory = isMemory(model.network.docs[node]);
  const note = ofMemory && reference ? memoryOf(model.workspace)?.note : undefined;
  const read = reference && source !== 'user' && `Source: ${reference}.${note ? ` ${note}` : ''}`;
  return [ofMemory && shortPathText(model), read].filter((line) => typeof line === 'string');
}

export function capacities(model: Model, node: number): string[] {
  const { kHz, rawKHz } = model.ceilings[node];
  const { buswidth, channels = 1 } = model.network.docs[node];
  if (!kHz || !rawKHz || !buswidth) return [];
  const { dram, nodes } = model.network.providerOf(node);
  const both = (count: number): string =>
    `${formatBandwidth(rawKHz * buswidth * channels * count)} raw, of which an estimated ${formatBandwidth(kHz * buswidth * channels * count)} is usable`;
  return [
    `Capacity: ${both(1)}${dram && nodes.length > 1 ? `. All ${nodes.length} controllers: ${both(nodes.length)}` : ''}.`,
  ];
}

/** The kernel keeps a node for each voter, and none of them shows what the others ask of the same hardware. */
export function otherVoters(model: Model, node: number): string[] {
  const { docs } = model.network;
  const { statedAvg, statedPeak, level } = model.loads.nodes;
  const { name, twinOf = name } = docs[node];
  const copies = range(docs.length).filter((each) => (docs[each].twinOf ?? docs[each].name) === twinOf && level[each]);
  const others = copies.filter((each) => each !== node);
  if (!others.length) return twinOf === name ? [] : [`It is another voter's copy of ${twinOf}.`];
  const together = { avg: sumOf(copies, (each) => statedAvg[each]), peak: maxOf(copies, (each) => statedPeak[each]) };
  const share = model.utilisation(node, together.avg, together.peak);
  const percent = share >= 0 && model.ceilings[node].source !== 'assumed' ? `, or ${formatPercent(share)}` : '';
  return [
    `Other voters ask the same hardware through ${listOf(others.map((each) => docs[each].name))}. Together that is an estimated avg ${formatBandwidth(together.avg)} and peak ${formatBandwidth(together.peak)}${percent}.`,
  ];
}
