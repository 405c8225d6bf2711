import { useState, type ReactNode } from 'react';
import type { CallInfo, TimelineOverview, TraceStatistics } from '../../../analysis/index.ts';
import { describeErrno } from '../../../core/index.ts';
import { useDocument } from '../../state/document.ts';
import { isFollowing } from '../../state/live-status.ts';
import { seek, stepBy, togglePlay, useTimeline } from '../../state/timeline.ts';
import { useView } from '../../state/view.ts';
import {
  formatBandwidth,
  formatCount,
  formatMoment,
  formatPercent,
  plural,
  type Selection,
} from '../../../workspace/index.ts';
import { SERIES_COLOURS } from '../common/colours.ts';
import { Table, type Column } from '../common/Table.tsx';
import { KINDS, Plot, STROKES } from './Plot.tsx';
import { usePlotted, type Lines } from './usePlotted.ts';

const bandwidthColumn = (title: string, key: `${'mean' | 'max'}${'Avg' | 'Peak'}`): Column<TraceStatistics> => ({
  title,
  numeric: true,
  cell: (row) => formatBandwidth(row[key]),
});

const timeColumn = (key: 'active' | 'pinned' | 'saturated'): Column<TraceStatistics> => ({
  title: `Time ${key}`,
  numeric: true,
  cell: ({ [key]: share }) => (share === undefined ? '–' : formatPercent(share)),
});

const COLUMNS: Column<TraceStatistics>[] = [
  {
    title: 'Node or consumer',
    width: 'minmax(10rem, 2fr)',
    cell: ({ name, kind }) => (
      <>
        {name} <span className="muted">{kind}</span>
      </>
    ),
  },
  bandwidthColumn('Mean avg', 'meanAvg'),
  bandwidthColumn('Highest avg', 'maxAvg'),
  bandwidthColumn('Mean peak', 'meanPeak'),
  bandwidthColumn('Highest peak', 'maxPeak'),
  timeColumn('active'),
  timeColumn('pinned'),
  timeColumn('saturated'),
];

function describeCall({ time, device, avg, peak, ret }: CallInfo, inTicks?: boolean): string {
  const what = device ? `${device} votes ${formatBandwidth(avg)} / ${formatBandwidth(peak)}` : 'a sample';
  const failure = ret ? `, and fails with ${describeErrno(ret)}` : '';
  return `${formatMoment(time, inTicks)}: ${what}${failure}`;
}

function Position({ overview: { callCount, inTicks, worst } }: { overview: TimelineOverview }): ReactNode {
  const at = useTimeline((timeline) => timeline.at);
  const call = at?.call ?? callCount - 1;
  const isCall = at ? at.device : worst.node;
  const place = `${isCall ? 'Call' : 'Step'} ${formatCount(call + 1)} of ${formatCount(callCount)}`;
  const text = at ? `${place} at ${describeCall(at, inTicks)}` : place;
  return (
    <>
      <input
        type="range"
        aria-label="Moment of the trace"
        aria-valuetext={text}
        min={0}
        max={callCount - 1}
        value={call}
        onChange={({ target }) => void seek({ call: target.valueAsNumber })}
      />
      <span className="muted ellipsis">{text}</span>
    </>
  );
}

/** The markers and the gaps, each a way to its moment. */
function Marks({ overview: { marks, inTicks } }: { overview: TimelineOverview }): ReactNode {
  return (
    marks.length > 0 && (
      <select
        aria-label="Go to a marker or a gap"
        value=""
        onChange={({ target }) => void seek({ time: Number(target.value) })}
      >
        <option value="">{plural(marks.length, 'mark')}</option>
        {marks.map(({ from, to, text }, i) => (
          <option key={i} value={from}>
            {formatMoment(from, inTicks, 1)}: {text}
            {to !== undefined && `, for ${formatMoment(to - from, inTicks, 1)}`}
          </option>
        ))}
      </select>
    )
  );
}

const KEY_NAMES: Record<keyof Lines, string> = {
  asked: 'asked',
  granted: 'granted',
  wake: 'for wake',
  sleep: 'for sleep',
  measured: 'measured',
};

/** It names the strokes that are drawn. What is asked needs no name while it is alone. */
function Key({ curves }: { curves: Lines[] }): ReactNode {
  const others = KINDS.filter((kind) => kind !== 'asked' && curves.some((lines) => lines[kind]));
  if (!others.length) return null;
  return (['asked', ...others] as const).map((kind) => (
    <span key={kind} className="stroke-key">
      <svg width="22" height="10" aria-hidden>
        {kind === 'measured' && <rect y="3" width="22" height="7" fill="currentColor" opacity="0.2" />}
        <path
          d="M0 3H22"
          stroke="currentColor"
          strokeWidth={STROKES[kind].width}
          strokeDasharray={STROKES[kind].dash?.join(' ')}
        />
      </svg>
      {KEY_NAMES[kind]}
    </span>
  ));
}

function plottableName(selection: Selection | undefined): string | undefined {
  if (selection?.kind === 'node') return selection.name;
  return selection?.kind === 'path' ? selection.id : undefined;
}

export function TimelinePanel(): ReactNode {
  const following = useDocument(isFollowing);
  const isWatched = useDocument(({ live }) => !!live);
  const selected = useView(({ selection }) => plottableName(selection));
  const playing = useTimeline((timeline) => timeline.playing);
  const [kept, setKept] = useState<string[]>();
  const [showsTable, setShowsTable] = useState(false);
  const plotted = usePlotted(kept, selected);
  if (!plotted) return <p className="empty muted">Working…</p>;
  const { overview, names, curves } = plotted;
  const keeping = kept ?? names.slice(0, 1);
  const toggleKept = (name: string): void =>
    setKept(keeping.includes(name) ? keeping.filter((other) => other !== name) : [...keeping, name]);
  const jumpToWorst = (): void => {
    void seek({ call: overview.worst.call });
    useView.setState({ selection: { kind: 'node', name: overview.worst.node } });
  };
  return (
    <div className="stack timeline">
      {!following && (
        <div className="tools">
          <button onClick={() => stepBy(-1)}>Previous call</button>
          <button onClick={() => void togglePlay()}>{playing ? 'Pause' : 'Play'}</button>
          <button onClick={() => stepBy(1)}>Next call</button>
          {overview.worst.node && <button onClick={jumpToWorst}>Worst moment</button>}
          <button aria-pressed={showsTable} onClick={() => setShowsTable(!showsTable)}>
            Statistics
          </button>
          <Marks overview={overview} />
          <Position overview={overview} />
        </div>
      )}
      {showsTable && !following ? (
        <Table
          label="Time-weighted statistics"
          columns={COLUMNS}
          rows={overview.statistics}
          empty="No votes were traced."
        />
      ) : (
        <>
          <div className="tools">
            {names.map((name, i) => (
              <button key={name} className="chip" onClick={() => toggleKept(name)}>
                <span className="swatch" style={{ background: SERIES_COLOURS[i] }} /> {name}
                {!Object.keys(curves[i]).length && (isWatched ? ' (no vote yet)' : ' (not in the trace)')} ·{' '}
                {keeping.includes(name) ? 'remove' : 'keep'}
              </button>
            ))}
            <Key curves={curves} />
            <span className="muted ellipsis">
              {following
                ? 'Drag on the plot to pause and look back.'
                : 'The larger of avg and peak; on i.MX their sum.'}{' '}
              Select a node or a path to plot it. Red marks saturation anywhere.
            </span>
          </div>
          <Plot plotted={plotted} />
        </>
      )}
    </div>
  );
}
