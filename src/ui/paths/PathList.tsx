import { useVirtualizer } from '@tanstack/react-virtual';
import { useCallback, useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { edit, useDocument } from '../../state/document.ts';
import { showDialog, useView } from '../../state/view.ts';
import { switchOn } from '../../workspace/edits/votes.ts';
import { plural } from '../../workspace/text.ts';
import { useWorkspace } from '../common/hooks.ts';
import { listEntries, memoryRoutes, type Entry } from './entries.ts';
import { PathRow } from './PathRow.tsx';

function EntryView({
  entry,
  showInactive,
  onToggle,
}: {
  entry: Entry;
  showInactive: boolean;
  onToggle: () => void;
}): ReactNode {
  if (entry.kind === 'divider') {
    return (
      <button className="divider" aria-expanded={showInactive} onClick={onToggle}>
        {showInactive ? '▾' : '▸'} {plural(entry.count, 'device')} disabled or not voting
      </button>
    );
  }
  const { device, label } = entry.consumer;
  const name = label || device;
  if (entry.kind === 'inactive') {
    return (
      <div className="inactive">
        <span title={entry.consumer.dtPath}>
          {name} <span className="muted">{plural(entry.paths.length, 'path')}</span>
        </span>
        <button aria-label={`Switch on ${name}`} onClick={() => edit((workspace) => switchOn(workspace, device))}>
          Switch on
        </button>
      </div>
    );
  }
  const memory = (entry.consumer.dmaMem ?? entry.consumer.memoryControllers) ? memoryRoutes(entry.consumer) : '';
  return (
    <>
      {entry.heading && (
        <h2 className="consumer" title={[device, memoryRoutes(entry.consumer)].filter(Boolean).join('\n')}>
          {name}
        </h2>
      )}
      {entry.heading && memory && <p className="memory muted">{memory}</p>}
      {entry.path && <PathRow path={entry.path} consumer={name} />}
    </>
  );
}

function Paths(): ReactNode {
  const paths = useWorkspace((workspace) => workspace.paths);
  const consumers = useWorkspace((workspace) => workspace.consumers);
  const hasNodes = useWorkspace(({ providers }) => providers.some(({ nodes }) => nodes.length));
  const selectedId = useView(({ selection }) => (selection?.kind === 'path' ? selection.id : undefined));
  const [filter, setFilter] = useState('');
  const [showInactive, setShowInactive] = useState(false);
  const entries = useMemo(
    () => listEntries({ paths, consumers }, filter, showInactive),
    [paths, consumers, filter, showInactive],
  );
  // A path that was just added or found must not stay hidden behind the filter.
  const [seenId, setSeenId] = useState(selectedId);
  if (selectedId !== seenId) {
    setSeenId(selectedId);
    if (selectedId && !entries.some(({ key }) => key === `path ${selectedId}`)) setFilter('');
  }
  const scroller = useRef<HTMLDivElement>(null);
  const getItemKey = useCallback((index: number) => entries[index].key, [entries]);
  const virtual = useVirtualizer({
    count: entries.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => 112,
    getItemKey,
    overscan: 3,
    useFlushSync: false,
  });
  useEffect(() => {
    const index = entries.findIndex(({ key }) => key === `path ${selectedId}`);
    if (index >= 0) virtual.scrollToIndex(index);
  }, [selectedId, entries, virtual]);
  return (
    <>
      <div className="side-tools">
        <input
          type="search"
          aria-label="Filter consumers"
          placeholder="Filter consumers"
          value={filter}
          onChange={({ target }) => setFilter(target.value)}
        />
        <button data-guide="add-path" disabled={!hasNodes} onClick={() => showDialog('add-path')}>
          Add path
        </button>
      </div>
      <div ref={scroller} className="path-list">
        <div className="virtual" style={{ height: virtual.getTotalSize() }}>
          {virtual.getVirtualItems().map(({ index, key, start }) => (
            <div key={key} ref={virtual.measureElement} data-index={index} style={{ top: start }}>
              <EntryView
                entry={entries[index]}
                showInactive={showInactive}
                onToggle={() => setShowInactive(!showInactive)}
              />
            </div>
          ))}
        </div>
        {!entries.length && (
          <p className="empty muted">
            {filter
              ? 'No consumer matches.'
              : hasNodes
                ? 'No paths yet. Add one between two nodes to get its sliders.'
                : 'Paths appear here once there are nodes.'}
          </p>
        )}
      </div>
    </>
  );
}

/** Another document starts with an empty filter, at the top. */
export function PathList(): ReactNode {
  return <Paths key={useDocument(({ epoch }) => epoch)} />;
}
