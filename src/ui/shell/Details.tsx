import * as Tabs from '@radix-ui/react-tabs';
import { Suspense, useEffect, useState, type ReactNode } from 'react';
import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels';
import { useShallow } from 'zustand/shallow';
import { useDocument } from '../../state/document.ts';
import { showDialog, showSection, useView } from '../../state/view.ts';
import { registered, TABS, type Section } from '../common/feature.ts';
import { isPhone, startHeight, TAB_BAR, usualHeight } from './heights.ts';

function Body({ section: { View } }: { section: Section }): ReactNode {
  return (
    <Suspense fallback={<p className="empty muted">Loading…</p>}>
      <View />
    </Suspense>
  );
}

/** The sections of one tab, listed down its left side. */
function Sections({ sections, open }: { sections: Section[]; open: Section }): ReactNode {
  return (
    <div className="sections">
      <nav aria-label={open.tab}>
        {sections.map(({ id, title }) => (
          <button key={id} aria-current={id === open.id} data-guide={`section-${id}`} onClick={() => showSection(id)}>
            {title}
          </button>
        ))}
      </nav>
      <div className="section">
        <Body section={open} />
      </div>
    </div>
  );
}

/** The graph above, and beneath it the tabs, with a divider to drag. `tools` share the row of the tabs. */
export function Details({ tools, children }: { tools: ReactNode; children: ReactNode }): ReactNode {
  const chosen = useView((view) => view.section);
  const sections = useDocument(
    useShallow((open) => registered.sections.filter(({ available }) => available?.(open) ?? true)),
  );
  const open = sections.find(({ id }) => id === chosen) ?? sections[0];
  const siblings = sections.filter(({ tab }) => tab === open.tab);
  const panel = usePanelRef();
  const [height] = useState(startHeight);
  const [isLarge, setLarge] = useState(false);
  const growTo = (least: number): unknown =>
    (panel.current?.getSize().inPixels ?? least) < least && panel.current?.resize(least);
  const hasPlot = !!open.tall;
  useEffect(() => {
    const least = usualHeight() + 70;
    if (hasPlot && !isPhone() && (panel.current?.getSize().inPixels ?? 0) < least) panel.current?.resize(least);
  }, [hasPlot, panel]);
  return (
    <Group orientation="vertical" className="panes">
      <Panel className="pane" minSize={120}>
        {children}
      </Panel>
      <Separator className="resizer" aria-label="Height of the details" />
      <Panel
        className="pane"
        panelRef={panel}
        defaultSize={height}
        minSize={TAB_BAR}
        groupResizeBehavior="preserve-pixel-size"
        onResize={({ asPercentage }) => setLarge(asPercentage > 50)}
      >
        <Tabs.Root
          className="details"
          value={open.tab}
          onValueChange={(tab) => showSection(sections.find((each) => each.tab === tab)?.id ?? chosen)}
        >
          <div className="tab-bar">
            <Tabs.List aria-label="Details" onClick={() => growTo(usualHeight() * 0.9)}>
              {TABS.filter((tab) => sections.some((each) => each.tab === tab)).map((tab) => (
                <Tabs.Trigger key={tab} value={tab} data-guide={`tab-${tab}`}>
                  {tab}
                </Tabs.Trigger>
              ))}
            </Tabs.List>
            <button className="link wide-only" onClick={() => showDialog('compare')}>
              Compare with…
            </button>
            {tools}
            <button
              className="icon"
              aria-label={isLarge ? 'Restore the details' : 'Enlarge the details'}
              title={isLarge ? 'Restore' : 'Enlarge'}
              onClick={() => panel.current?.resize(isLarge ? height : '62%')}
            >
              {isLarge ? '▾' : '▴'}
            </button>
          </div>
          <Tabs.Content value={open.tab} className="panel">
            {siblings.length > 1 ? <Sections sections={siblings} open={open} /> : <Body section={open} />}
          </Tabs.Content>
        </Tabs.Root>
      </Panel>
    </Group>
  );
}
