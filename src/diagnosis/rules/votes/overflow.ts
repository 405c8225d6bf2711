import { BCM_VOTE_MAX, bcmVote, U32_MAX } from '../../../core/index.ts';
import { allBcms, sumOf, unique } from '../../../workspace/index.ts';
import { Level, type Model } from '../../../analysis/index.ts';
import type { Report, Rule } from '../../rule.ts';

const wrappedSums = ({ network }: Model): Report[] =>
  network.nodes.flatMap((node, index) => {
    const adding = node.requests.filter(({ enabled, avg }) => enabled && avg);
    const sum = sumOf(adding, ({ avg }) => avg);
    // Under a floor the sum starts at the floor, so it shows its wrap by reading less than it should.
    const newest = node.requests.at(-1);
    const expected = sum + Math.max(node.floor - (newest?.enabled ? newest.avg : 0), 0);
    if (expected <= U32_MAX) return [];
    const { avg } = network.reading(index);
    return {
      subjects: [node.spec.name, ...unique(adding.map(({ device }) => device))],
      message: `The averages on ${node.spec.name} add up to ${expected} kB/s, which ${avg === U32_MAX ? 'its driver caps' : 'wraps'} at 32 bits and reads ${avg}.`,
      advice: 'Ask for the maximum with the peak, which does not add up.',
    };
  });

function cappedVotes({ network, loads }: Model): Report[] {
  const bcms = new Map(allBcms(network).map((bcm) => [bcm.name, bcm]));
  return [...bcms.values()].flatMap((bcm) => {
    const vote = bcmVote(bcm, network.nodesNamed(bcm.nodes));
    const highest = vote ? Math.max(...vote.x, ...vote.y) : 0;
    // A floor or a vote for the maximum is meant to hit the cap, and has a finding of its own.
    const pinned = bcm.nodes.some((name) => loads.nodes.level[network.indexOf.get(name) ?? -1] === Level.pinned);
    if (highest <= BCM_VOTE_MAX || pinned || bcm.enableMask) return [];
    return {
      subjects: [bcm.name, ...bcm.nodes],
      message: `BCM ${bcm.name} needs a vote of ${highest}, and its command word caps that at ${BCM_VOTE_MAX}.`,
      advice: 'Lower the votes on its nodes, or check its vote_scale and the cmd-db.',
    };
  });
}

export const overflow: Rule<Model> = {
  id: 'overflow',
  severity: 'error',
  explanation:
    "A node's sum wraps or is capped at 32 bits, or a BCM's vote is capped, so the hardware is asked for less than was voted.",
  check: (model) => [...wrappedSums(model), ...cappedVotes(model)],
};
