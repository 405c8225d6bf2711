import { startTransition, useEffect, useRef, useState, type ReactNode } from 'react';
import { later } from '../common/later.ts';
import type { Entry } from './entries.ts';

export interface RowsProps {
  entries: Entry[];
  /** The key of the entry to keep in view. */
  wanted: string;
  row: (entry: Entry) => ReactNode;
  children: ReactNode;
}

/** No row is lower, so this tells how many can be on the first screen. */
const LOWEST_ROW_PX = 28;

/** A list short enough to render whole. The rows beyond the first screenful follow after it is painted. */
export function PlainRows({ entries, wanted, row, children }: RowsProps): ReactNode {
  const [most, setMost] = useState(() => Math.ceil(innerHeight / LOWEST_ROW_PX));
  const wantedRow = useRef<HTMLDivElement>(null);
  useEffect(() => {
    void later(() => startTransition(() => setMost(Infinity)));
  }, []);
  const rendered = entries.slice(0, most);
  const isThere = rendered.some(({ key }) => key === wanted);
  useEffect(() => {
    wantedRow.current?.scrollIntoView({ block: 'nearest' });
  }, [wanted, isThere]);
  return (
    <div className="path-list">
      {rendered.map((entry) => (
        <div key={entry.key} ref={entry.key === wanted ? wantedRow : undefined}>
          {row(entry)}
        </div>
      ))}
      {children}
    </div>
  );
}
