import { inBucket, qcomRpmh } from '../../../core/index.ts';
import {
  formatBandwidth,
  isMemory,
  listOf,
  plural,
  remember,
  tagOf,
  unique,
  voteOf,
  withoutVoter,
  type Scenario,
} from '../../../workspace/index.ts';
import { labelOf, type Model } from '../../../analysis/index.ts';
import type { Rule } from '../../rule.ts';

/** What one device held: in which suspends, and how many kB/s. */
interface Held {
  suspends: Set<string>;
  least: number;
  most: number;
}

type Holders = Map<string, Held>;

/** The votes of the active states end with the suspend, and are left out. */
function holdersIn(model: Model, suspends: readonly Scenario[]): { ofMemory: Holders; ofOthers: Holders } {
  const { workspace, graph, network, families } = model;
  const ofMemory: Holders = new Map();
  const ofOthers: Holders = new Map();
  for (const [index, path] of workspace.paths.entries()) {
    const route = graph.routes[index];
    const routeBit = route.map((node) => families[node].bucketBits?.sleep).find((bit) => bit !== undefined);
    const sleepBit = routeBit ?? qcomRpmh.bucketBits?.sleep ?? 0;
    const reachesMemory = route.some((node) =>
      isMemory({ ...network.docs[node], name: withoutVoter(graph.nodeNames[node]) }),
    );
    const holders = reachesMemory ? ofMemory : ofOthers;
    for (const scenario of suspends) {
      const vote = voteOf(scenario, path.id);
      const kBps = Math.max(vote.avg, vote.peak);
      if (!kBps || !inBucket(tagOf(path, vote), sleepBit)) continue;
      const held = remember(holders, path.device, () => ({ suspends: new Set<string>(), least: kBps, most: kBps }));
      held.suspends.add(scenario.name);
      held.least = Math.min(held.least, kBps);
      held.most = Math.max(held.most, kBps);
    }
  }
  return { ofMemory, ofOthers };
}

function describeHeld({ suspends, least, most }: Held, suspendCount: number): string {
  const howOften = suspends.size === suspendCount ? 'each time' : `${suspends.size} of ${suspendCount}`;
  return `${howOften}, ${unique([least, most].map(formatBandwidth)).join(' to ')}`;
}

export const suspendHolders: Rule<Model> = {
  id: 'suspend-holders',
  severity: 'warning',
  otherSeverities: ['note'],
  explanation:
    "Who kept a vote for sleep, over all the suspends in a vendor kernel's log. Such a vote keeps a bus, or the memory, awake.",
  check(model) {
    const { workspace } = model;
    const suspends = workspace.scenarios.filter(({ suspend }) => suspend);
    if (!suspends.length) return [];
    const { ofMemory, ofOthers } = holdersIn(model, suspends);
    const describe = (holders: Holders, what: string): string[] => {
      const devices = [...holders]
        .sort(([, a], [, b]) => b.suspends.size - a.suspends.size)
        .map(([device, held]) => `${labelOf(workspace, device)} (${describeHeld(held, suspends.length)})`);
      return devices.length ? [`${listOf(devices, 6)} held ${what}`] : [];
    };
    const held = [...describe(ofMemory, 'the memory'), ...describe(ofOthers, 'other buses')];
    const voters = unique(
      workspace.paths.filter(({ absent }) => !absent).map(({ device }) => labelOf(workspace, device)),
    );
    const whyNone = voters.length ? `: those of ${listOf(voters)} are tagged for the active states only` : '';
    return {
      severity: held.length ? 'warning' : 'note',
      subjects: unique([...ofMemory.keys(), ...ofOthers.keys()]),
      message: `Over ${plural(suspends.length, 'suspend')}, ${held.join(', and ') || `no vote stayed in sleep${whyNone}`}.`,
      advice: held.length
        ? 'Make each driver drop its vote when it suspends, or tag it active-only.'
        : 'If the chip does not sleep, look at the other processors: their votes are not in this log.',
    };
  },
};
