import type { ReactNode } from 'react';
import { edit } from '../../state/document.ts';
import {
  calculate,
  CALCULATORS,
  setFlowVote,
  workloadFields,
  type Vote,
  type Workload,
} from '../../../workspace/index.ts';
import { NumberField } from '../common/Field.tsx';

/** Estimates a path's vote from what its device does. */
export function Calculator({ pathId, vote }: { pathId: string; vote: Vote }): ReactNode {
  const { workload } = vote;
  const apply = (next: Workload | undefined): void => {
    const byHand = { ...vote, workload: undefined, basis: undefined };
    edit((workspace) => setFlowVote(workspace, pathId, { ...byHand, ...(next && calculate(next)?.vote) }));
  };
  const change = (key: string, value: number | string): void => {
    if (workload) apply({ ...workload, values: { ...workload.values, [key]: value } });
  };
  return (
    <div className="calculator">
      <label>
        Workload
        <select
          value={workload?.kind ?? ''}
          onChange={({ target }) => apply(target.value ? { kind: target.value, values: {} } : undefined)}
        >
          <option value="">Set by hand</option>
          {[...CALCULATORS].map(([kind, { title }]) => (
            <option key={kind} value={kind}>
              {title}
            </option>
          ))}
        </select>
      </label>
      {workloadFields(workload?.kind ?? '').map(({ key, label, initial, options }) => {
        const value = workload?.values[key] ?? initial;
        return (
          <label key={key}>
            {label}
            {options ? (
              <select value={value} onChange={({ target }) => change(key, target.value)}>
                {Object.keys(options).map((option) => (
                  <option key={option}>{option}</option>
                ))}
              </select>
            ) : (
              <NumberField value={Number(value)} onCommit={(number) => change(key, number ?? initial)} />
            )}
          </label>
        );
      })}
      {workload && <p className="muted">An estimate, and no driver&apos;s vote: {calculate(workload)?.formula}</p>}
    </div>
  );
}
