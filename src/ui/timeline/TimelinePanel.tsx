import { useEffect, useState, type ReactNode } from 'react';
import type { TimelineOverview, TraceStatistics } from '../../analysis/timeline.ts';
import { describeErrno } from '../../core/constants.ts';
import { ask } from '../../state/analysis.ts';
import { useDocument } from '../../state/document.ts';
import { seek, stepBy, togglePlay, useTimeline } from '../../state/timeline.ts';
import { showError, useView } from '../../state/view.ts';
import { unique } from '../../workspace/collections.ts';
import { formatCount } from '../../workspace/text.ts';
import { formatMoment } from '../../workspace/trace.ts';
import { formatBandwidth, formatPercent } from '../../workspace/units.ts';
import { SERIES_COLOURS } from '../common/colours.ts';
import { useWorkspace } from '../common/hooks.ts';
import { Table, type Column } from '../common/Table.tsx';
import { Plot } from './Plot.tsx';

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
  ...(
    [
      ['Mean avg', 'meanAvg'],
      ['Highest avg', 'maxAvg'],
      ['Mean peak', 'meanPeak'],
      ['Highest peak', 'maxPeak'],
    ] as const
  ).map(([title, key]): Column<TraceStatistics> => ({
    title,
    numeric: true,
    cell: (row) => formatBandwidth(row[key]),
  })),
  ...(
    [
      ['Time active', 'active'],
      ['Time pinned', 'pinned'],
      ['Time saturated', 'saturated'],
    ] as const
  ).map(([title, key]): Column<TraceStatistics> => ({
    title,
    numeric: true,
    cell: ({ [key]: share }) => (share === undefined ? '–' : formatPercent(share)),
  })),
];

function Position({ overview: { callCount, inTicks } }: { overview: TimelineOverview }): ReactNode {
  const at = useTimeline((timeline) => timeline.at);
  const call =
    at &&
    `${formatMoment(at.time, inTicks)}: ${at.device} votes ${formatBandwidth(at.avg)} / ${formatBandwidth(at.peak)}${at.ret ? `, and fails with ${describeErrno(at.ret)}` : ''}`;
  const text = `Call ${formatCount((at?.call ?? callCount - 1) + 1)} of ${formatCount(callCount)}${call ? ` at ${call}` : ''}`;
  return (
    <>
      <input
        type="range"
        aria-label="Moment of the trace"
        aria-valuetext={text}
        min={0}
        max={callCount - 1}
        value={at?.call ?? callCount - 1}
        onChange={({ target }) => void seek({ call: target.valueAsNumber })}
      />
      <span className="muted ellipsis">{text}</span>
    </>
  );
}

export function TimelinePanel(): ReactNode {
  const trace = useDocument((open) => open.trace);
  const ceilings = useWorkspace((workspace) => workspace.ceilings);
  const providers = useWorkspace((workspace) => workspace.providers);
  const selected = useView(({ selection }) =>
    selection?.kind === 'node' ? selection.name : selection?.kind === 'path' ? selection.id : undefined,
  );
  const playing = useTimeline((timeline) => timeline.playing);
  const [overview, setOverview] = useState<TimelineOverview>();
  const [kept, setKept] = useState<string[]>();
  const [plotted, setPlotted] = useState<{ names: string[]; series: (Float64Array | null)[] }>();
  const [showSectionle, setShowTable] = useState(false);
  // Seeking changes the workspace but not the trace, so the figures are asked for only when a ceiling may have changed.
  useEffect(() => void ask((api) => api.timeline()).then(setOverview, showError), [trace, ceilings, providers]);
  const worstNode = overview?.worst.node;
  useEffect(() => {
    const names = unique([...(kept ?? (worstNode ? [worstNode] : [])), ...(selected ? [selected] : [])]).slice(
      -SERIES_COLOURS.length,
    );
    ask((api) => api.plots(names)).then((series) => setPlotted({ names, series }), showError);
  }, [trace, kept, selected, worstNode]);
  if (!overview || !plotted) return <p className="empty muted">Working…</p>;
  const keeping = kept ?? [overview.worst.node];
  const jumpToWorst = (): void => {
    void seek({ call: overview.worst.call });
    useView.setState({ selection: { kind: 'node', name: overview.worst.node } });
  };
  return (
    <div className="stack timeline">
      <div className="tools">
        <button onClick={() => stepBy(-1)}>Previous call</button>
        <button onClick={() => void togglePlay()}>{playing ? 'Pause' : 'Play'}</button>
        <button onClick={() => stepBy(1)}>Next call</button>
        <button onClick={jumpToWorst}>Worst moment</button>
        <button aria-pressed={showSectionle} onClick={() => setShowTable(!showSectionle)}>
          Statistics
        </button>
        <Position overview={overview} />
      </div>
      {showSectionle ? (
        <Table label="Time-weighted statistics" columns={COLUMNS} rows={overview.statistics} empty="" />
      ) : (
        <>
          <div className="tools">
            {plotted.names.map((name, i) => (
              <button
                key={name}
                className="chip"
                onClick={() =>
                  setKept(keeping.includes(name) ? keeping.filter((each) => each !== name) : [...keeping, name])
                }
              >
                <span className="swatch" style={{ background: SERIES_COLOURS[i] }} /> {name}
                {!plotted.series[i] && ' (not in the trace)'} · {keeping.includes(name) ? 'remove' : 'keep'}
              </button>
            ))}
            <span className="muted ellipsis">
              The larger of avg and peak. Select a node or a path to plot it. Red marks saturation anywhere.
            </span>
          </div>
          <Plot overview={overview} series={plotted.series} />
        </>
      )}
    </div>
  );
}
