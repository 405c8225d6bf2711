import { useRef, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { PRODUCT_KINDS, type Chip } from '../../../boards/index.ts';
import { moveByArrows } from './arrows.ts';
import { BandwidthChart } from './BandwidthChart.tsx';
import { ChipPage } from './ChipPage.tsx';
import { EXAMPLES, type Open } from './choices.ts';
import { byKind, byMaker, Gallery } from './Gallery.tsx';

const VIEWS = { Gallery, Chart: BandwidthChart };

interface FilterProps {
  title: string;
  labels: string[];
  /** How many chips each would show, under the other filter. */
  countOf: (label: string) => number;
  chosen?: string;
  onChoose: (label: string | undefined) => void;
}

function Filter({ title, labels, countOf, chosen, onChoose }: FilterProps): ReactNode {
  return (
    <div role="group" aria-label={title} className="atlas-filter">
      <h3>{title}</h3>
      {labels.map((label) => (
        <button
          key={label}
          aria-pressed={label === chosen}
          disabled={label !== chosen && !countOf(label)}
          onClick={() => onChoose(label === chosen ? undefined : label)}
        >
          {label} <span className="muted">{countOf(label)}</span>
        </button>
      ))}
    </div>
  );
}

/** The chips to browse: as a gallery or a chart, and one at a time with its boards. */
export function AtlasView({ chips, open }: { chips: readonly Chip[]; open: Open }): ReactNode {
  const [view, setView] = useState<keyof typeof VIEWS>('Gallery');
  const [maker, setMaker] = useState<string>();
  const [kind, setKind] = useState<string>();
  const [chosen, setChosen] = useState<Chip>();
  const scroller = useRef<HTMLDivElement>(null);
  const chipsOf = (vendor?: string, market?: string): Chip[] =>
    chips.filter((chip) => (!vendor || chip.vendor === vendor) && (!market || PRODUCT_KINDS[chip.kind] === market));
  const goBack = (): void => {
    flushSync(() => setChosen(undefined));
    scroller.current?.querySelector<HTMLElement>(`[data-chip="${CSS.escape(chosen?.id ?? '')}"]`)?.focus();
  };
  // Removing a catalog takes its chips away.
  const chip = chips.find(({ id }) => id === chosen?.id);
  const View = VIEWS[view];
  return (
    <div className="atlas-view" onKeyDown={moveByArrows}>
      {chip && <ChipPage chip={chip} open={open} onBack={goBack} />}
      {/* Hidden and not removed, so that going back finds it scrolled as it was. */}
      <div className="atlas-browser" inert={!!chip}>
        <div className="atlas-rail">
          <div role="group" aria-label="View" className="atlas-views">
            {(['Gallery', 'Chart'] as const).map((name) => (
              <button key={name} aria-pressed={view === name} onClick={() => setView(name)}>
                {name}
              </button>
            ))}
          </div>
          <Filter
            title="Maker"
            labels={byMaker(chips).map(([vendor]) => vendor)}
            countOf={(label) => chipsOf(label, kind).length}
            chosen={maker}
            onChoose={setMaker}
          />
          <Filter
            title="Made for"
            labels={byKind(chips).map(([market]) => PRODUCT_KINDS[market])}
            countOf={(label) => chipsOf(maker, label).length}
            chosen={kind}
            onChoose={setKind}
          />
          <div role="group" aria-label="Examples" className="atlas-filter">
            <h3>Examples</h3>
            {EXAMPLES.map(({ input, title }) => (
              <button key={input} className="example" onClick={() => open(input)}>
                {title}
              </button>
            ))}
          </div>
        </div>
        <div key={[view, maker, kind].join()} ref={scroller} className="atlas-scroll" data-choices>
          <View chips={chipsOf(maker, kind)} onChoose={setChosen} />
        </div>
        <p className="muted atlas-note">Figures are peak memory bandwidth, at the pins.</p>
      </div>
    </div>
  );
}
