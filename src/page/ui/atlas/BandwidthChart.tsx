import type { CSSProperties, ReactNode } from 'react';
import { PRODUCT_KINDS, type Chip } from '../../../boards/index.ts';
import { maxOf } from '../../../workspace/index.ts';
import { bandwidthOf, fastestFirst, isKnown, slowestKBps } from './bandwidth.ts';
import { useBoardPeaks } from './details.ts';
import { byKind } from './Gallery.tsx';
import { nameOf } from './names.ts';

/** More rows than this go in two columns, so that one screen holds them. */
const MOST_IN_A_COLUMN = 22;

interface Props {
  chips: readonly Chip[];
  onChoose: (chip: Chip) => void;
}

const peakOf = (chip: Chip | undefined): number => chip?.memory?.kBps ?? 0;

const Name = ({ chip }: { chip: Chip }): ReactNode => (
  <span className="ellipsis">
    {nameOf(chip)} <span className="muted">{chip.salesName && chip.title}</span>
  </span>
);

function Bar({ chip, fullKBps }: { chip: Chip; fullKBps: number }): ReactNode {
  const peaks = useBoardPeaks(chip);
  const { figure, caveat } = bandwidthOf(chip, peaks);
  const peak = peakOf(chip);
  const slowest = slowestKBps(chip, peaks) ?? peak;
  const widthOf = (kBps: number): CSSProperties => ({ width: `calc(var(--full-bar) * ${kBps / fullKBps})` });
  return (
    <span className="chart-bar" data-kind={chip.kind}>
      <span className="visually-hidden">{PRODUCT_KINDS[chip.kind]}</span>
      <i className={caveat && 'assumed'} style={widthOf(slowest)} />
      {slowest < peak && <i className="varies" style={widthOf(peak - slowest)} />}
      <span className={caveat && 'caveat'}>{figure}</span>
    </span>
  );
}

function Rows({ chips, onChoose, label, fullKBps }: Props & { label: string; fullKBps: number }): ReactNode {
  return (
    <ol
      className={chips.length > MOST_IN_A_COLUMN ? 'chart-rows halved' : 'chart-rows'}
      style={{ '--rows': Math.ceil(chips.length / 2) } as CSSProperties}
      aria-label={label}
    >
      {chips.map((chip) => (
        <li key={chip.id}>
          <button data-chip={chip.id} title={chip.memory?.name} onClick={() => onChoose(chip)}>
            <Name chip={chip} />
            <Bar chip={chip} fullKBps={fullKBps} />
          </button>
        </li>
      ))}
    </ol>
  );
}

/** The longest bar of the second column, or 0 if the rows need only one. */
const secondColumnKBps = (rows: Chip[]): number =>
  rows.length > MOST_IN_A_COLUMN ? peakOf(rows.at(Math.ceil(rows.length / 2))) : 0;

/** All chips on one scale. Figures with no source of their own stand apart, so that they rank above none that has one. */
export function BandwidthChart({ chips, onChoose }: Props): ReactNode {
  const charted = chips.filter(({ memory }) => memory).sort(fastestFirst);
  const known = charted.filter(isKnown);
  const assumed = charted.filter((chip) => !isKnown(chip));
  const unknown = chips.filter(({ memory }) => !memory);
  const fullKBps = peakOf(charted.at(0));
  // Both columns have one scale, so they share the width as their longest bars do.
  const secondShare = fullKBps && maxOf([known, assumed], secondColumnKBps) / fullKBps;
  return (
    <div className={secondShare ? 'chart halved' : 'chart'} style={{ '--second-share': secondShare } as CSSProperties}>
      <div className="chart-key">
        <h3>Peak memory bandwidth</h3>
        {byKind(charted).map(([kind]) => (
          <span key={kind} data-kind={kind}>
            <i /> {PRODUCT_KINDS[kind]}
          </span>
        ))}
        {charted.some(({ dependsOnBoard }) => dependsOnBoard) && (
          <span>
            <i className="varies" /> Depends on the board
          </span>
        )}
      </div>
      {known.length > 0 && (
        <Rows label="Chips by memory bandwidth" chips={known} fullKBps={fullKBps} onChoose={onChoose} />
      )}
      {assumed.length > 0 && (
        <>
          <h3>
            Assumed <span className="muted">· A sibling's figure, on the same scale</span>
          </h3>
          <Rows label="Chips by assumed memory bandwidth" chips={assumed} fullKBps={fullKBps} onChoose={onChoose} />
        </>
      )}
      {unknown.length > 0 && (
        <>
          <h3>Memory not known</h3>
          <p className="row">
            {unknown.map((chip) => (
              <button key={chip.id} data-chip={chip.id} onClick={() => onChoose(chip)}>
                <Name chip={chip} />
              </button>
            ))}
          </p>
        </>
      )}
    </div>
  );
}
