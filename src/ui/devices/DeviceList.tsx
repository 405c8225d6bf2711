import { lazy, Suspense, useMemo, useState, type ReactNode } from 'react';
import type { Device } from '../../devices/device.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { edit, useDocument } from '../../state/document.ts';
import { showDialog, useView } from '../../state/view.ts';
import { switchOn } from '../../workspace/edits/votes.ts';
import { plural } from '../../workspace/text.ts';
import { useWorkspace } from '../common/hooks.ts';
import { DeviceHeading } from './DeviceHeading.tsx';
import { PlainRows } from './PlainRows.tsx';
import { listEntries, type Entry, type Fold } from './entries.ts';
import { PathRow } from './PathRow.tsx';

function EntryView({ entry, onToggle }: { entry: Entry; onToggle: (fold: Fold) => void }): ReactNode {
  if (entry.kind === 'fold') {
    return (
      <button className="divider" aria-expanded={entry.open} onClick={() => onToggle(entry.fold)}>
        {entry.open ? '▾' : '▸'} {entry.title}
      </button>
    );
  }
  const { consumer } = entry;
  const name = consumer.label || consumer.device;
  if (entry.kind === 'heading')
    return <DeviceHeading consumer={consumer} device={entry.device} hasPaths={entry.hasPaths} />;
  if (entry.kind === 'path')
    return <PathRow path={entry.path} consumer={name} modelled={!!entry.device?.modes.length} />;
  return (
    <div className="inactive">
      <span title={consumer.dtPath}>
        {consumer.title && `${consumer.title} `}
        <span className={consumer.title && 'muted'}>{name}</span>{' '}
        <span className="muted">{plural(entry.paths.length, 'path')}</span>
      </span>
      <button
        aria-label={`Switch on ${name}`}
        onClick={() => edit((workspace) => switchOn(workspace, consumer.device))}
      >
        Switch on
      </button>
    </div>
  );
}

const MOST_PLAIN_ROWS = 120;

const VirtualRows = lazy(async () => ({ default: (await import('./VirtualRows.tsx')).VirtualRows }));

const NO_DEVICES: Device[] = [];

function Paths(): ReactNode {
  const paths = useWorkspace((workspace) => workspace.paths);
  const consumers = useWorkspace((workspace) => workspace.consumers);
  const hasNodes = useWorkspace(({ providers }) => providers.some(({ nodes }) => nodes.length));
  const selectedId = useView(({ selection }) => (selection?.kind === 'path' ? selection.id : undefined));
  const [filter, setFilter] = useState('');
  const origin = useWorkspace((workspace) => workspace.origin);
  const devices = useAnalysis(({ analysis }) => analysis?.devices ?? NO_DEVICES);
  const [opened, setOpened] = useState<ReadonlySet<Fold>>(new Set());
  const toggle = (fold: Fold): void =>
    setOpened(new Set(opened.has(fold) ? [...opened].filter((each) => each !== fold) : [...opened, fold]));
  const entries = useMemo(
    () => listEntries({ paths, consumers, origin }, devices, filter, opened),
    [paths, consumers, origin, devices, filter, opened],
  );
  // A path that was just added or found must not stay hidden behind the filter.
  const [seenId, setSeenId] = useState(selectedId);
  if (selectedId !== seenId) {
    setSeenId(selectedId);
    if (selectedId && !entries.some(({ key }) => key === `path ${selectedId}`)) {
      setFilter('');
      if (
        !listEntries({ paths, consumers, origin }, devices, '', opened).some(({ key }) => key === `path ${selectedId}`)
      )
        toggle('slow');
    }
  }
  // A seek or a live update changes every row, so only those in view are rendered.
  const hasTimeline = useDocument(({ trace, live }) => !!(trace ?? live));
  const Rows = hasTimeline || entries.length > MOST_PLAIN_ROWS ? VirtualRows : PlainRows;
  return (
    <>
      <div className="side-tools">
        <input
          type="search"
          aria-label="Filter consumers"
          placeholder="Filter: display, ssd, usb…"
          value={filter}
          onChange={({ target }) => setFilter(target.value)}
        />
        <button data-guide="add-path" disabled={!hasNodes} onClick={() => showDialog('add-path')}>
          Add path
        </button>
      </div>
      <Suspense>
        <Rows
          entries={entries}
          wanted={`path ${selectedId}`}
          row={(entry) => <EntryView entry={entry} onToggle={toggle} />}
        >
          {!entries.length && (
            <p className="empty muted">
              {filter
                ? 'No consumer matches.'
                : hasNodes
                  ? 'No paths yet. Add one between two nodes to get its sliders.'
                  : 'Paths appear here once there are nodes.'}
            </p>
          )}
        </Rows>
      </Suspense>
    </>
  );
}

/** Another document starts with an empty filter, at the top. */
export function DeviceList(): ReactNode {
  const epoch = useDocument((open) => open.epoch);
  // Until the engine has named the devices, the list would show in another order.
  return useAnalysis(({ analysis }) => analysis?.epoch === epoch) && <Paths key={epoch} />;
}
