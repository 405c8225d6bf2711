import { allBcms, isFromDevice, listOf, unique } from '../../../workspace/index.ts';
import { hasActiveVote, type Model } from '../../../analysis/index.ts';
import type { Rule } from '../../rule.ts';

export const keepalive: Rule<Model> = {
  id: 'keepalive',
  severity: 'note',
  explanation:
    'Names the BCMs that only keepalive holds on, and those that switch off after sync_state. A device that uses one without voting hangs then.',
  check(model) {
    const { origin, booting } = model.workspace;
    if (!isFromDevice(model.workspace) || origin.excerpt || origin.untagged) return [];
    const unvoted = allBcms(model.network).filter((bcm) => bcm.nodes.length && !hasActiveVote(model, bcm));
    const held = unique(unvoted.filter((bcm) => bcm.keepalive).map(({ name }) => name));
    const off = booting ? unique(unvoted.filter((bcm) => !bcm.keepalive).map(({ name }) => name)) : [];
    const sentences = [
      held.length > 0 &&
        `Nothing votes on BCM ${listOf(held, 8)}: keepalive holds the least vote there while the CPUs are awake, and without it they would switch off.`,
      off.length > 0 && `BCM ${listOf(off, 8)} have neither a vote nor keepalive, and switch off after sync_state.`,
    ].filter(Boolean);
    if (!sentences.length) return [];
    return {
      subjects: [...held, ...off],
      message: sentences.join(' '),
      advice:
        'A device that uses a bus without voting hangs when its BCM switches off: give it a path, or the BCM keepalive.',
    };
  },
};
