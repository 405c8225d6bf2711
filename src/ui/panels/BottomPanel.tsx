import { lazy, Suspense, useRef, useState, type ComponentType, type KeyboardEvent, type ReactNode } from 'react';
import { useDocument } from '../../state/document.ts';
import { showTab, useView, type Tab } from '../../state/view.ts';
import { useWorkspace } from '../common/hooks.ts';
import { TAB_TITLES } from './tabs.ts';
import { WhyPanel } from './WhyPanel.tsx';

const fromTables = (name: keyof typeof import('./tables.ts')): ComponentType =>
  lazy(async () => ({ default: (await import('./tables.ts'))[name] }));

/** All but the first load when they are first opened. */
const PANELS: Record<Tab, ComponentType> = {
  why: WhyPanel,
  timeline: lazy(async () => ({ default: (await import('../timeline/TimelinePanel.tsx')).TimelinePanel })),
  nodes: fromTables('NodesPanel'),
  paths: fromTables('PathsPanel'),
  clocks: fromTables('ClocksPanel'),
  scenarios: fromTables('ScenariosPanel'),
  findings: fromTables('FindingsPanel'),
  compare: fromTables('ComparePanel'),
  input: fromTables('InputPanel'),
  edit: lazy(async () => ({ default: (await import('../editor/EditPanel.tsx')).EditPanel })),
  console: lazy(async () => ({ default: (await import('../console/ConsolePanel.tsx')).ConsolePanel })),
  steps: lazy(async () => ({ default: (await import('../console/StepsPanel.tsx')).StepsPanel })),
};

const LEAST_HEIGHT = 36;
const KEY_STEP = 40;

export function BottomPanel(): ReactNode {
  const chosen = useView((view) => view.tab);
  const hasTrace = useDocument(({ trace }) => !!trace);
  const hasNotices = useWorkspace(({ notices }) => notices.length > 0);
  const [height, setHeight] = useState<number>();
  const panel = useRef<HTMLElement>(null);
  const tabs = (Object.keys(TAB_TITLES) as Tab[]).filter(
    (each) => (each !== 'timeline' || hasTrace) && (each !== 'input' || hasNotices),
  );
  const tab = tabs.includes(chosen) ? chosen : 'why';
  const Panel = PANELS[tab];
  const resize = (wanted: number): void => setHeight(Math.min(Math.max(wanted, LEAST_HEIGHT), innerHeight - 200));
  const onTabKey = (event: KeyboardEvent): void => {
    const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    const next = step && tabs[(tabs.indexOf(tab) + step + tabs.length) % tabs.length];
    if (!next) return;
    showTab(next);
    document.getElementById(`tab-${next}`)?.focus();
  };
  return (
    <section ref={panel} className={`bottom ${hasTrace ? 'tall' : ''}`} style={{ height }} aria-label="Details">
      <div
        className="resizer"
        role="separator"
        aria-label="Height of the details"
        aria-valuenow={Math.round(((height ?? 190) / innerHeight) * 100)}
        tabIndex={0}
        onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
        onPointerMove={(event) =>
          event.currentTarget.hasPointerCapture(event.pointerId) && resize(innerHeight - event.clientY)
        }
        onKeyDown={({ key }) =>
          ['ArrowUp', 'ArrowDown'].includes(key) &&
          resize((panel.current?.offsetHeight ?? 0) + (key === 'ArrowUp' ? KEY_STEP : -KEY_STEP))
        }
      />
      <div className="tab-bar">
        <div role="tablist" aria-label="Details" onKeyDown={onTabKey}>
          {tabs.map((each) => (
            <button
              key={each}
              id={`tab-${each}`}
              role="tab"
              aria-selected={each === tab}
              aria-controls="details"
              tabIndex={each === tab ? 0 : -1}
              data-guide={`tab-${each}`}
              onClick={() => showTab(each)}
            >
              {TAB_TITLES[each]}
            </button>
          ))}
        </div>
        <button
          className="icon"
          aria-label={height ? 'Restore the details' : 'Enlarge the details'}
          title={height ? 'Restore' : 'Enlarge'}
          onClick={() => setHeight(height ? undefined : innerHeight / 2)}
        >
          {height ? '▾' : '▴'}
        </button>
      </div>
      <div id="details" role="tabpanel" aria-labelledby={`tab-${tab}`} className="panel" tabIndex={0}>
        <Suspense fallback={<p className="empty muted">Loading…</p>}>
          <Panel />
        </Suspense>
      </div>
    </section>
  );
}
