import { useVirtualizer } from '@tanstack/react-virtual';
import { useRef, type ReactNode } from 'react';

export interface Column<Row> {
  title: string;
  /** A CSS grid track. */
  width?: string;
  numeric?: boolean;
  cell(row: Row): ReactNode;
}

interface Props<Row> {
  label: string;
  columns: readonly Column<Row>[];
  /** Unset while they are being computed. */
  rows: readonly Row[] | undefined;
  empty: string;
}

const USUAL_ROW_PX = 26;

/** Only the rows in view are in the page. */
export function Table<Row>({ label, columns, rows, empty }: Props<Row>): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const virtual = useVirtualizer({
    count: rows?.length ?? 0,
    getScrollElement: () => scroller.current,
    estimateSize: () => USUAL_ROW_PX,
    overscan: 8,
    useFlushSync: false,
  });
  if (!rows?.length) return <p className="empty muted">{rows ? empty : 'Working…'}</p>;
  const grid = { gridTemplateColumns: columns.map(({ width = 'minmax(5rem, 1fr)' }) => width).join(' ') };
  return (
    <div ref={scroller} className="table" role="table" aria-label={label} aria-rowcount={rows.length + 1} tabIndex={0}>
      <div role="row" aria-rowindex={1} className="table-head" style={grid}>
        {columns.map(({ title, numeric }, i) => (
          <div key={i} role="columnheader" className={numeric ? 'numeric' : undefined}>
            {title}
          </div>
        ))}
      </div>
      <div role="rowgroup" className="virtual" style={{ height: virtual.getTotalSize() }}>
        {virtual.getVirtualItems().map(({ index, start }) => (
          <div
            key={index}
            ref={virtual.measureElement}
            data-index={index}
            role="row"
            aria-rowindex={index + 2}
            style={{ ...grid, top: start }}
          >
            {columns.map((column, i) => (
              <div key={i} role="cell" className={column.numeric ? 'numeric' : undefined}>
                {column.cell(rows[index])}
              </div>
            ))}
          </div>
        ))}
      </div>
    </div>
  );
}
