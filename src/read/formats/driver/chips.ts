import { listOf, unique, type Notice } from '../../../workspace/index.ts';
import { functionsIn } from '../../common/c/statements.ts';
import type { Token } from '../../common/c/tokens.ts';
import { Unit } from '../../common/c/unit.ts';
import { nameOf } from '../../common/c/values.ts';
import { Probe } from './probe.ts';
import { matchTable } from './tables.ts';

/** The tables of one file as its probe function leaves them for one chip. */
export interface ChipTables {
  unit: Unit;
  /** Unset for the tables that the file's other chips share. */
  chip?: string;
  /** The compatibles that get other tables. */
  foreign: ReadonlySet<string>;
  notices: Notice[];
}

const MOST_NOTICES = 100;
const MOST_CHIPS = 16;

/** "mahua" for "qcom,mahua-mc-virt". */
export const chipOf = (compatible: string): string => /,([^-_]+)/.exec(compatible)?.[1] ?? compatible;

/** The first entry has the tables of the file's first chip. There is one more for each chip whose probe changes them otherwise. */
export function tablesByChip(tokens: readonly Token[], written: Unit): ChipTables[] {
  const functions = functionsIn(tokens);
  const name = nameOf(written.field(written.ofType(/^platform_driver$/).at(0)?.value, 'probe')) ?? '';
  if (!functions.size || !written.ofType(/(?:icc|l3)_desc$/).length)
    return [{ unit: written, foreign: new Set(), notices: [] }];
  const compatibles = matchTable(written).map(({ compatible }) => compatible);
  const chips = functions.has(name) ? unique(compatibles.map(chipOf)).slice(0, MOST_CHIPS) : [];
  const runs = (chips.length ? chips : ['']).map((chip, index) => {
    const unit = index ? new Unit(tokens) : written;
    const probe = new Probe(unit, functions);
    const matches = matchTable(unit);
    const own = matches.filter(({ compatible }) => chipOf(compatible) === chip);
    // A derived chip probes its parent's compatibles for the providers that it has none of its own for.
    const shared = matches.filter(
      ({ compatible, data }) => chipOf(compatible) === chips[0] && !own.some((each) => each.data === data),
    );
    for (const { compatible, data } of [...own, ...shared]) probe.run(name, compatible, data);
    if (!matches.length) probe.run(name, '');
    probe.scanOthers();
    const followed: Notice[] = probe.changes.length
      ? [
          {
            level: 'info',
            text: `For ${chip || 'this chip'}, the probe function changes the tables: ${listOf(probe.changes, 12)}.`,
            file: tokens.at(-1)?.file,
          },
        ]
      : [];
    const notices = [...followed, ...probe.notices.slice(0, MOST_NOTICES)];
    return { chip, unit, notices, outcome: JSON.stringify([probe.changes, probe.notices]) };
  });
  const [first, ...others] = runs;
  const variants = others.filter(({ outcome }) => outcome !== first.outcome);
  const ofVariants = compatibles.filter((compatible) => variants.some(({ chip }) => chip === chipOf(compatible)));
  return [
    { unit: first.unit, notices: first.notices, foreign: new Set(ofVariants) },
    ...variants.map(({ chip, unit, notices }) => ({
      chip,
      unit,
      notices,
      foreign: new Set(ofVariants.filter((each) => chipOf(each) !== chip)),
    })),
  ];
}
