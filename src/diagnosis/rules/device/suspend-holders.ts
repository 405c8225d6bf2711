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
} from '../../../workspace/index.ts';
import { labelOf } from '../../../analysis/index.ts';
import type { Rule } from '../../finding.ts';

interface Held {
  suspends: Set<string>;
  least: number;
  most: number;
}

/** Who kept a vote for sleep, over all the suspends of a log. The votes of the active states end with the suspend. */
export const suspendHolders: Rule = (model) => {
  const { workspace, graph, network, families } = model;
  const suspends = workspace.scenarios.filter(({ suspend }) => suspend);
  if (!suspends.length) return [];
  const [ofMemory, ofOthers] = [new Map<string, Held>(), new Map<string, Held>()];
  workspace.paths.forEach((path, index) => {
    const route = graph.routes[index];
    const bit =
      route.map((node) => families[node].bucketBits?.sleep).find((each) => each !== undefined) ??
      qcomRpmh.bucketBits?.sleep ??
      0;
    const holders = route.some((node) => isMemory({ ...network.docs[node], name: withoutVoter(graph.nodeNames[node]) }))
      ? ofMemory
      : ofOthers;
    for (const scenario of suspends) {
      const vote = voteOf(scenario, path.id);
      const kBps = Math.max(vote.avg, vote.peak);
      if (!kBps || !inBucket(tagOf(path, vote), bit)) continue;
      const held = remember(holders, path.device, () => ({ suspends: new Set<string>(), least: kBps, most: kBps }));
      Object.assign(held, { least: Math.min(held.least, kBps), most: Math.max(held.most, kBps) }).suspends.add(
        scenario.name,
      );
    }
  });
  const describe = (holders: Map<string, Held>, what: string): string[] => {
    const words = [...holders]
      .sort(([, a], [, b]) => b.suspends.size - a.suspends.size)
      .map(
        ([
          device,
          {
            suspends: { size },
            least,
            most,
          },
        ]) =>
          `${labelOf(workspace, device)} (${size === suspends.length ? 'each time' : `${size} of ${suspends.length}`}, ${unique([least, most].map(formatBandwidth)).join(' to ')})`,
      );
    return words.length ? [`${listOf(words, 6)} held ${what}`] : [];
  };
  const held = [...describe(ofMemory, 'the memory'), ...describe(ofOthers, 'other buses')];
  const voters = unique(
    workspace.paths.filter(({ absent }) => !absent).map(({ device }) => labelOf(workspace, device)),
  );
  return [
    {
      rule: 'suspend-holders',
      severity: held.length ? 'warning' : 'note',
      subjects: unique([...ofMemory.keys(), ...ofOthers.keys()]),
      message: `Over ${plural(suspends.length, 'suspend')}, ${held.join(', and ') || `no vote stayed in sleep${voters.length ? `: those of ${listOf(voters)} are tagged for the active states only` : ''}`}.`,
      advice: held.length
        ? 'Make each driver drop its vote when it suspends, or tag it active-only.'
        : 'If the chip does not sleep, look at the other processors: their votes are not in this log.',
    },
  ];
};
