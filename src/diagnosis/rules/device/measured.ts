import {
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
import { describeWord, wordsSent } from '../../../analysis/index.ts';
import { type Finding, type Rule } from '../../finding.ts';

const SNAPSHOTS = ' The two were not taken at the same instant.';

const when = ({ from, seconds = 0 }: Spell): string =>
  from === undefined ? '' : `, for ${Number(seconds.toPrecision(2))} s starting at ${formatMoment(from, false, 2)}`;

function describe(spell: Spell): Omit<Finding, 'subjects'> {
  const { kind, source, measured, needed, from } = spell;
  const node = baseName(spell.node);
  const caveat = from === undefined ? SNAPSHOTS : '';
  if (kind === 'slow')
    return {
      rule: 'clock-below-demand',
      severity: 'warning',
      message: `${node} ran at ${formatClock(measured)} while its votes needed ${formatClock(needed)}${when(spell)} (${source}).${caveat}`,
      advice: "Check the clock's highest operating point, its max_freq and any thermal limit.",
    };
  return kind === 'above'
    ? {
        rule: 'traffic-above-vote',
        severity: 'warning',
        message: `${node} carried ${from === undefined ? '' : 'up to '}${formatBandwidth(measured)} with ${formatBandwidth(needed)} voted${when(spell)} (${source}).${caveat}`,
        advice:
          'A device uses more than it votes for, or does not vote. It works only while something else keeps the clock up.',
      }
    : {
        rule: 'vote-above-traffic',
        severity: 'note',
        message: `${node} carried at most ${formatBandwidth(measured)} with ${formatBandwidth(needed)} voted${when(spell)} (${source}).`,
        advice:
          'That costs power, unless the vote is there for latency. Look for a device that keeps its vote while idle.',
      };
}

/** The nodes of one bus share a clock, so the one that needs most speaks for them. */
export const measuredSpells: Rule = ({ workspace: { spells = [] } }) =>
  [...groupBy(spells, ({ kind, source }) => `${kind} ${source}`).values()]
    .flatMap((same) => bestOf(same, ({ needed }) => needed) ?? [])
    .map((spell) => ({ ...describe(spell), subjects: [spell.node] }));

/** Wake and sleep words are written only as the CPUs go idle, so they may lag, and only active ones are compared. */
export const sentDiffers: Rule = (model) => {
  const { measurements, providers, origin, scenarios } = model.workspace;
  if (
    !measurements ||
    !isFromDevice(model.workspace) ||
    origin.untagged ||
    origin.excerpt ||
    activeScenario(model.workspace) !== scenarios[0]
  )
    return [];
  const bcms = new Map(providers.flatMap(({ bcms: own = [] }) => own).map((bcm) => [bcmTitle(bcm), bcm]));
  return [...bcms].flatMap(([title, bcm]) =>
    wordsSent(model, bcm)
      .filter(({ state, differs }) => state === 'active' && differs)
      .map((word): Finding => ({
        rule: 'sent-differs',
        severity: 'note',
        subjects: bcm.nodes,
        message: `${title} was last sent ${describeWord(word)}, but the votes shown come to x ${word.computed?.x}, y ${word.computed?.y}.`,
        advice:
          "The votes changed after that word, or this kernel's tables differ from those shown. Open its own driver to tell.",
      })),
  );
};
