import { useEffect, useRef, type ReactNode } from 'react';
import type uPlot from 'uplot';
import { Level, type TimelineOverview } from '../../../analysis/index.ts';
import { FONT_FAMILY, PALETTES, type Palette, type Size } from '../../../figures/index.ts';
import { useDocument } from '../../state/document.ts';
import { isFollowing } from '../../state/live-status.ts';
import { liveActions } from '../../state/live-actions.ts';
import { seek, useTimeline } from '../../state/timeline.ts';
import { useView } from '../../state/view.ts';
import { formatBandwidth, range } from '../../../workspace/index.ts';
import { axisStyle, chartIn } from '../common/chart.ts';
import { SERIES_COLOURS } from '../common/colours.ts';
import type { Lines, Plotted } from './usePlotted.ts';

/** The figures of a node share its colour, and differ in their stroke. */
export const STROKES: Record<keyof Lines, Partial<uPlot.Series>> = {
  asked: { width: 1.5 },
  granted: { width: 1.5, dash: [6, 4] },
  wake: { width: 1, dash: [9, 2, 2, 2] },
  sleep: { width: 2.5, dash: [2.5, 5] },
  measured: { width: 1, dash: [1.5, 2] },
};

export const KINDS = Object.keys(STROKES) as (keyof Lines)[];

/** A saturated stretch has a solid edge on top, which shows where its tint is too faint. */
const SATURATED_EDGE_PX = 4;
/** The labels of marks take turns among some rows, so that neighbours do not cover each other. */
const LABEL = { fontPx: 11, gap: 4, rows: 3, lineHeight: 1.3 };
/** Keeps the highest line off the top edge. */
const HEADROOM = 1.08;

/** How far through the trace a moment lies, from 0 to 1. */
const shareOf = ({ start, end }: TimelineOverview, time: number): number => (time - start) / (end - start || 1);

function paintBackdrop({ ctx, bbox }: uPlot, { saturatedSlices }: TimelineOverview, palette: Palette): void {
  const sliceWidth = bbox.width / saturatedSlices.length;
  let from = saturatedSlices.indexOf(1);
  while (from >= 0) {
    let to = from;
    while (saturatedSlices[to]) to++;
    const left = Math.floor(bbox.left + from * sliceWidth);
    const width = Math.ceil((to - from) * sliceWidth) + 1;
    ctx.fillStyle = palette.tint[Level.saturated];
    ctx.fillRect(left, bbox.top, width, bbox.height);
    ctx.fillStyle = palette.line[Level.saturated];
    ctx.fillRect(left, bbox.top, width, SATURATED_EDGE_PX);
    from = saturatedSlices.indexOf(1, to);
  }
}

function paintMarks({ ctx, bbox }: uPlot, overview: TimelineOverview, palette: Palette): void {
  const xOf = (time: number): number => bbox.left + Math.min(Math.max(shareOf(overview, time), 0), 1) * bbox.width;
  const { fontPx, gap, rows, lineHeight } = LABEL;
  const size = fontPx * devicePixelRatio;
  ctx.save();
  Object.assign(ctx, { font: `${size}px ${FONT_FAMILY}`, textBaseline: 'top', textAlign: 'left' });
  overview.marks.forEach(({ from, to, text }, i) => {
    const left = xOf(from);
    ctx.fillStyle = to === undefined ? palette.text : palette.border;
    ctx.fillRect(left, bbox.top, Math.max(xOf(to ?? from) - left, devicePixelRatio), bbox.height);
    const { width } = ctx.measureText(text);
    const fitsOnTheRight = left + width + 2 * gap <= bbox.left + bbox.width;
    const x = fitsOnTheRight ? left + gap : left - width - gap;
    const y = bbox.top + gap + (i % rows) * size * lineHeight;
    ctx.fillStyle = palette.card;
    ctx.fillRect(x - 2, y - 1, width + 4, size + 2);
    ctx.fillStyle = palette.text;
    ctx.fillText(text, x, y);
  });
  ctx.restore();
}

function dataOf({ overview: { start, end, saturatedSlices }, curves }: Plotted): uPlot.AlignedData {
  const slices = range(saturatedSlices.length);
  const line = (values?: ArrayLike<number | null>): (number | null)[] =>
    slices.map((i) => (Number.isNaN(values?.[i]) ? null : (values?.[i] ?? null)));
  return [
    slices.map((i) => start + (i * (end - start || 1)) / slices.length),
    ...curves.flatMap((lines) => KINDS.map((kind) => line(lines[kind]))),
  ];
}

/** `overview` gives the newest, since a watched device's changes while the chart stays. */
function optionsOf(count: number, palette: Palette, overview: () => TimelineOverview): Omit<uPlot.Options, keyof Size> {
  const axis = axisStyle(palette);
  const unit = (): string => (overview().inTicks ? 'ticks' : 's');
  const series = SERIES_COLOURS.slice(0, count).flatMap((stroke) =>
    KINDS.map((kind) => ({
      stroke,
      points: { show: false },
      ...STROKES[kind],
      fill: kind === 'measured' ? `${stroke}30` : undefined,
    })),
  );
  return {
    scales: { x: { time: false }, y: { range: (_plot, _least, most) => [0, (most || 1) * HEADROOM] } },
    axes: [
      { ...axis, size: 22, values: (_plot, ticks) => ticks.map((time) => `${time} ${unit()}`) },
      { ...axis, size: 70, space: 26, values: (_plot, ticks) => ticks.map(formatBandwidth) },
    ],
    series: [{}, ...series],
    hooks: {
      drawClear: [(plot) => paintBackdrop(plot, overview(), palette)],
      draw: [(plot) => paintMarks(plot, overview(), palette)],
    },
  };
}

async function scrubTo(time: number): Promise<void> {
  if (isFollowing(useDocument.getState())) await (await liveActions()).pause();
  await seek({ time });
}

/** Bandwidth over time, with saturated stretches shaded and a line at the moment shown. Dragging scrubs. */
export function Plot({ plotted }: { plotted: Plotted }): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const shown = useRef<{ plotted: Plotted; redraw?: () => void }>({ plotted });
  const theme = useView((view) => view.theme);
  const count = plotted.curves.length;
  useEffect(() => {
    shown.current.plotted = plotted;
    shown.current.redraw?.();
  }, [plotted]);
  useEffect(() => {
    if (!holder.current) return undefined;
    const state = shown.current;
    const overview = (): TimelineOverview => state.plotted.overview;
    const plot = chartIn(holder.current, optionsOf(count, PALETTES[theme], overview), dataOf(state.plotted));
    const playhead = plot.over.appendChild(Object.assign(document.createElement('div'), { className: 'playhead' }));
    const follow = (): void => {
      const time = useTimeline.getState().at?.time ?? overview().end;
      playhead.style.left = `${shareOf(overview(), time) * 100}%`;
    };
    const scrub = (event: PointerEvent): void => {
      const { start, end } = overview();
      if (event.type === 'pointerdown') plot.over.setPointerCapture(event.pointerId);
      if (plot.over.hasPointerCapture(event.pointerId))
        void scrubTo(start + (event.offsetX / plot.over.clientWidth) * (end - start));
    };
    plot.over.addEventListener('pointerdown', scrub);
    plot.over.addEventListener('pointermove', scrub);
    state.redraw = () => {
      if (state.plotted.curves.length === count) plot.setData(dataOf(state.plotted));
      follow();
    };
    follow();
    const stop = useTimeline.subscribe(follow);
    return () => {
      stop();
      state.redraw = undefined;
      plot.destroy();
    };
  }, [count, theme]);
  return (
    <div
      ref={holder}
      className="plot"
      role="img"
      aria-label="Bandwidth over time. The Statistics button gives the same as a table."
    />
  );
}
