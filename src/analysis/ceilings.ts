import { U32_MAX } from '../core/constants.ts';
import type { Family } from '../core/families/family.ts';
import { familyOf } from '../core/families/index.ts';
import { maxOf } from '../workspace/collections.ts';
import { isMemory } from '../workspace/document.ts';
import type { Network } from '../workspace/network.ts';
import type { NodeDoc, UserCeiling, Workspace } from '../workspace/schema.ts';
import { formatBandwidth, formatCeiling } from '../workspace/units.ts';

const ASSUMED_KHZ = 533_000;
const ASSUMED_MEMORY_KHZ = 2_133_000;

export interface Ceiling {
  source: 'user' | 'opp' | 'assumed' | 'unknown';
  kHz?: number;
  capacityKBps?: number;
  /** Where the figure comes from, as a phrase. */
  basis: string;
}

const UNKNOWN: Ceiling = { source: 'unknown', basis: 'it has neither a width nor a capacity' };

const SOURCE_WORDS = { user: 'set', opp: 'from OPP', assumed: 'assumed', unknown: '' };

/** "533 MHz assumed" */
export const ceilingCaption = (ceiling: Ceiling): string =>
  `${formatCeiling(ceiling)} ${SOURCE_WORDS[ceiling.source]}`.trim();

/** The highest clock that a CPU, GPU or bandwidth monitor asks of each provider in which its paths end. */
function providerOpps({ consumers, paths }: Workspace, { graph, docs, indexOf }: Network): Map<number, Ceiling> {
  const revealing = new Set(consumers.filter(({ kind }) => kind).map(({ device }) => device));
  const found = new Map<number, Ceiling>();
  paths.forEach(({ device, opps, absent, dst }, index) => {
    const end = absent ? indexOf.get(dst) : graph.routes[index].at(-1);
    const buswidth = end === undefined ? undefined : docs[end].buswidth;
    if (!opps || !revealing.has(device) || end === undefined || !buswidth) return;
    const peak = maxOf(opps, (opp) => opp.peak);
    const kHz = Math.floor(peak / buswidth);
    if (kHz <= (found.get(graph.nodeProvider[end])?.kHz ?? 0)) return;
    const basis = `the highest operating point of ${device}, ${formatBandwidth(peak)} ÷ ${buswidth} B at ${docs[end].name}`;
    found.set(graph.nodeProvider[end], { source: 'opp', kHz, basis });
  });
  return found;
}

/** The hardware can run each of its own operating points, so no derived ceiling may be lower. */
function raiseToOperatingPoints(ceilings: Ceiling[], { paths }: Workspace, network: Network): void {
  paths.forEach(({ device, opps }, index) => {
    if (!opps) return;
    for (const node of network.graph.routes[index]) {
      const { source, kHz = 0 } = ceilings[node];
      if (source !== 'opp' && source !== 'assumed') continue;
      const family = familyOf(network.providerOf(node));
      const need = maxOf(opps, ({ avg, peak }) => family.demand(network.docs[node], avg, peak) ?? 0);
      if (need > kHz)
        ceilings[node] = { source, kHz: need, basis: `raised to what one operating point of ${device} needs here` };
    }
  });
}

/** The ceiling of each node, by index. */
export function findCeilings(workspace: Workspace, network: Network): Ceiling[] {
  const setOn = (on: UserCeiling['on']): Map<string, Ceiling> =>
    new Map(
      workspace.ceilings
        .filter((each) => each.on === on)
        .map(({ name, kHz, capacityKBps }) => [name, { source: 'user', kHz, capacityKBps, basis: `set on the ${on}` }]),
    );
  const onNodes = setOn('node');
  const onProviders = setOn('provider');
  const opps = providerOpps(workspace, network);
  const ceilings = network.providers.flatMap((provider, index) => {
    const assumed: Ceiling = provider.nodes.some(isMemory)
      ? { source: 'assumed', kHz: ASSUMED_MEMORY_KHZ, basis: 'assumed for a provider that holds the memory' }
      : { source: 'assumed', kHz: ASSUMED_KHZ, basis: 'assumed, as nothing states it' };
    return provider.nodes.map((node): Ceiling => {
      const clocked = familyOf(provider).demand(node, 0, 0) !== undefined;
      const user = [onNodes.get(node.name), onProviders.get(provider.device)].find(
        (each) => each && (clocked || each.capacityKBps),
      );
      if (user) return user;
      if (!clocked) return UNKNOWN;
      if (node.oppKHz)
        return { source: 'opp', kHz: node.oppKHz, basis: 'the highest operating point of the device that it scales' };
      return opps.get(index) ?? assumed;
    });
  });
  raiseToOperatingPoints(ceilings, workspace, network);
  return ceilings;
}

/** Demand over ceiling; NaN where the ceiling is unknown. */
export function utilisationOf(
  family: Family,
  node: NodeDoc,
  { kHz, capacityKBps }: Ceiling,
  avg: number,
  peak: number,
): number {
  if (capacityKBps) return Math.max(avg, peak) / capacityKBps;
  return kHz ? (family.demand(node, avg, peak) ?? NaN) / kHz : NaN;
}

/** The highest bandwidth that `fits`. Searching keeps it exact under every family's rounding. */
export function largestFitting(fits: (kBps: number) => boolean): number {
  let low = 0;
  let high = U32_MAX * 256;
  if (fits(high)) return Infinity;
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (fits(middle)) low = middle;
    else high = middle;
  }
  return low;
}
