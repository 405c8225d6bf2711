import { isFromDevice, listOf, unique } from '../../../workspace/index.ts';
import { hasActiveVote } from '../../../analysis/index.ts';
import type { Rule } from '../../finding.ts';

export const keepalive: Rule = (model) => {
  const { origin, booting } = model.workspace;
  if (!isFromDevice(model.workspace) || origin.excerpt || origin.untagged) return [];
  const unvoted = model.network.providers
    .flatMap(({ bcms = [] }) => bcms)
    .filter((bcm) => bcm.nodes.length && !hasActiveVote(model, bcm));
  const [held, off] = [true, false].map((kept) =>
    unique(unvoted.filter((bcm) => bcm.keepalive === kept).map(({ name }) => name)),
  );
  const sentences = [
    held.length > 0 &&
      `Nothing votes on BCM ${listOf(held, 8)}: keepalive holds the least vote there while the CPUs are awake, and without it they would switch off.`,
    booting &&
      off.length > 0 &&
      `BCM ${listOf(off, 8)} have neither a vote nor keepalive, and switch off after sync_state.`,
  ].filter(Boolean);
  if (!sentences.length) return [];
  return [
    {
      rule: 'keepalive',
      severity: 'note',
      subjects: [...held, ...(booting ? off : [])],
      message: sentences.join(' '),
      advice:
        'A device that uses a bus without voting hangs when its BCM switches off: give it a path, or the BCM keepalive.',
    },
  ];
};
