import { bcmVote, familyOf, rpmBusClock, type BcmVote } from '../core/index.ts';
import { compact, printedName, type Network } from '../workspace/index.ts';

interface NodeState {
  avg: number;
  peak: number;
  bucketAvg?: number[];
  bucketPeak?: number[];
  clockKHz?: number;
}

type ProviderState = { bcms: Record<string, BcmVote> } | { clockKHz: number[] };

interface KernelState {
  nodes: Record<string, NodeState>;
  providers?: Record<string, ProviderState>;
}

function providerStates(network: Network): [string, ProviderState][] {
  const hasFirmware = network.providers.some(({ bcms }) => bcms?.some(({ unit }) => unit));
  return network.providers.flatMap(
    ({ device, bcms, rpmClock, keepAlive = false }, index): [string, ProviderState][] => {
      if (rpmClock) return [[device, { clockKHz: rpmBusClock(network.icc.providers[index].nodes, keepAlive) }]];
      if (!bcms || !hasFirmware) return [];
      const votes = bcms.flatMap((bcm): [string, BcmVote][] => {
        const vote = bcmVote(bcm, network.nodesNamed(bcm.nodes), network.icc.booting);
        return vote ? [[bcm.name, vote]] : [];
      });
      return [[device, { bcms: Object.fromEntries(votes) }]];
    },
  );
}

/** The nodes that are not at zero. After sync_state, also what the drivers ask of the hardware. */
export function kernelState(network: Network): KernelState {
  const { booting } = network.icc;
  const nodes = network.nodes.flatMap((node, index): [string, NodeState][] => {
    const { avg, peak } = network.reading(index);
    const family = familyOf(network.providerOf(index));
    const buckets =
      !booting && family.bucketBits ? { bucketAvg: node.bucketAvg, bucketPeak: node.bucketPeak } : undefined;
    const clockKHz = booting ? undefined : family.requestedClock?.(node);
    if (!avg && !peak && !buckets?.bucketAvg.some(Boolean)) return [];
    return [[printedName(network.docs[index]), compact({ avg, peak, ...buckets, clockKHz })]];
  });
  const providers = booting ? undefined : Object.fromEntries(providerStates(network));
  return compact({ nodes: Object.fromEntries(nodes), providers });
}

const NAME_COLUMNS = 32;

export function describeState({ nodes, providers = {} }: KernelState): string {
  const rows = [
    ...Object.entries(nodes).map(([name, { avg, peak }]) => `${name.padEnd(NAME_COLUMNS)} avg ${avg}  peak ${peak}`),
    ...Object.entries(providers).map(([device, votes]) => `${device.padEnd(NAME_COLUMNS)} ${JSON.stringify(votes)}`),
  ];
  return rows.join('\n') || 'Every node is at zero.';
}
