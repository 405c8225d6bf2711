import {
  allBcms,
  activeScenario,
  baseName,
  bcmTitle,
  bestOf,
  formatBandwidth,
  formatClock,
  formatMoment,
  groupBy,
  isFromDevice,
  type Spell,
} from '../../../workspace/index.ts';
import { describeWord, wordsSent, type Model } from '../../../analysis/index.ts';
import { forEach, type Rule } from '../../rule.ts';

/** When it was, and what measured it. A spell with no start comes from two snapshots. */
const circumstances = ({ from, seconds = 0, source }: Spell): string =>
  from === undefined
    ? ` (${source})`
    : `, for ${Number(seconds.toPrecision(2))} s starting at ${formatMoment(from, false, 2)} (${source})`;

const caveat = ({ from }: Spell): string => (from === undefined ? ' The two were not taken at the same instant.' : '');

const clockBelowDemand: Rule<Spell> = {
  id: 'clock-below-demand',
  severity: 'warning',
  explanation: 'A measured clock is slower than its votes need, so devices get less than they asked for.',
  check(spell) {
    const { kind, node, measured, needed } = spell;
    if (kind !== 'slow') return [];
    return {
      message: `${baseName(node)} ran at ${formatClock(measured)} while its votes needed ${formatClock(needed)}${circumstances(spell)}.${caveat(spell)}`,
      advice: "Check the clock's highest operating point, its max_freq and any thermal limit.",
      subjects: [node],
    };
  },
};

const trafficAboveVote: Rule<Spell> = {
  id: 'traffic-above-vote',
  severity: 'warning',
  explanation: 'Measured traffic is far above the vote. That works only while something else keeps the clock up.',
  check(spell) {
    const { kind, node, measured, needed, from } = spell;
    if (kind !== 'above') return [];
    return {
      message: `${baseName(node)} carried ${from === undefined ? '' : 'up to '}${formatBandwidth(measured)} with ${formatBandwidth(needed)} voted${circumstances(spell)}.${caveat(spell)}`,
      advice:
        'A device uses more than it votes for, or does not vote. It works only while something else keeps the clock up.',
      subjects: [node],
    };
  },
};

const voteAboveTraffic: Rule<Spell> = {
  id: 'vote-above-traffic',
  severity: 'note',
  explanation: 'The vote is far above the measured traffic for a long time, which costs power.',
  check(spell) {
    const { kind, node, measured, needed } = spell;
    if (kind !== 'below') return [];
    return {
      message: `${baseName(node)} carried at most ${formatBandwidth(measured)} with ${formatBandwidth(needed)} voted${circumstances(spell)}.`,
      advice:
        'That costs power, unless the vote is there for latency. Look for a device that keeps its vote while idle.',
      subjects: [node],
    };
  },
};

/** The nodes of one bus share a clock, so the one that needs most speaks for them. */
const leadingSpells = ({ workspace: { spells = [] } }: Model): Spell[] =>
  [...groupBy(spells, ({ kind, source }) => `${kind} ${source}`).values()].flatMap(
    (alike) => bestOf(alike, ({ needed }) => needed) ?? [],
  );

export const measuredSpells = forEach(leadingSpells, [clockBelowDemand, trafficAboveVote, voteAboveTraffic]);

/** Wake and sleep words are written only as the CPUs go idle, so they may lag, and only active ones are compared. */
export const sentDiffers: Rule<Model> = {
  id: 'sent-differs',
  severity: 'note',
  explanation: "A BCM's last active word is not what the votes come to, so the tables shown may not be this kernel's.",
  check(model) {
    const { measurements, providers, origin, scenarios } = model.workspace;
    const hasAllVotes = isFromDevice(model.workspace) && !origin.untagged && !origin.excerpt;
    if (!measurements || !hasAllVotes || activeScenario(model.workspace) !== scenarios[0]) return [];
    const bcms = new Map(allBcms({ providers }).map((bcm) => [bcmTitle(bcm), bcm]));
    return [...bcms].flatMap(([title, bcm]) =>
      wordsSent(model, bcm)
        .filter(({ state, differs }) => state === 'active' && differs)
        .map((word) => ({
          subjects: bcm.nodes,
          message: `${title} was last sent ${describeWord(word)}, but the votes shown come to x ${word.computed?.x}, y ${word.computed?.y}.`,
          advice:
            "The votes changed after that word, or this kernel's tables differ from those shown. Open its own driver to tell.",
        })),
    );
  },
};
