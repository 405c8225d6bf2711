import type { ReactNode } from 'react';
import { PRODUCT_KINDS, type Chip } from '../../../boards/index.ts';
import { groupBy } from '../../../workspace/index.ts';
import { fastestFirst } from './bandwidth.ts';
import { ChipCard } from './ChipCard.tsx';

const KIND_ORDER = Object.keys(PRODUCT_KINDS);

/** Makers with more chips first. */
export const byMaker = (chips: readonly Chip[]): [string, Chip[]][] =>
  [...groupBy(chips, ({ vendor }) => vendor)].sort(([, a], [, b]) => b.length - a.length);

export const byKind = (chips: readonly Chip[]): [Chip['kind'], Chip[]][] =>
  [...groupBy(chips, ({ kind }) => kind)].sort(([a], [b]) => KIND_ORDER.indexOf(a) - KIND_ORDER.indexOf(b));

export function Gallery({ chips, onChoose }: { chips: readonly Chip[]; onChoose: (chip: Chip) => void }): ReactNode {
  return byMaker(chips).flatMap(([vendor, ofMaker]) =>
    byKind(ofMaker).map(([kind, shelf]) => (
      <section key={`${vendor} ${kind}`}>
        <h3>
          {vendor} <span className="muted">· {PRODUCT_KINDS[kind]}</span>
        </h3>
        <div className="chip-shelf">
          {shelf.toSorted(fastestFirst).map((chip) => (
            <ChipCard key={chip.id} chip={chip} onChoose={onChoose} />
          ))}
        </div>
      </section>
    )),
  );
}
