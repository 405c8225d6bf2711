import { useVirtualizer } from '@tanstack/react-virtual';
import { useCallback, useEffect, useEffectEvent, useRef, type ReactNode } from 'react';
import type { RowsProps } from './PlainRows.tsx';

const USUAL_ROW_PX = 36;

/** A long list, of which only the rows in view exist. */
export function VirtualRows({ entries, wanted, row }: RowsProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const getItemKey = useCallback((index: number) => entries[index].key, [entries]);
  const virtual = useVirtualizer({
    count: entries.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => USUAL_ROW_PX,
    getItemKey,
    overscan: 1,
    useFlushSync: false,
  });
  const wantedIndex = entries.findIndex(({ key }) => key === wanted);
  const scrollToWanted = useEffectEvent(() => virtual.scrollToIndex(wantedIndex));
  const isThere = wantedIndex >= 0;
  useEffect(() => {
    if (isThere) scrollToWanted();
  }, [wanted, isThere]);
  return (
    <div ref={scroller} className="path-list">
      <div className="virtual" style={{ height: virtual.getTotalSize() }}>
        {virtual.getVirtualItems().map(({ index, key, start }) => (
          <div key={key} ref={virtual.measureElement} data-index={index} style={{ top: start }}>
            {row(entries[index])}
          </div>
        ))}
      </div>
    </div>
  );
}
