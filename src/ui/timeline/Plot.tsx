import { useEffect, useRef, type ReactNode } from 'react';
import type uPlot from 'uplot';
import { Level } from '../../analysis/loads.ts';
import type { TimelineOverview } from '../../analysis/timeline.ts';
import { PALETTES } from '../../scene/palette.ts';
import { useDocument } from '../../state/document.ts';
import { seek, useTimeline } from '../../state/timeline.ts';
import { useView } from '../../state/view.ts';
import { formatBandwidth } from '../../workspace/units.ts';
import { axisStyle, chartIn } from '../common/chart.ts';
import { SERIES_COLOURS } from '../common/colours.ts';

interface Props {
  overview: TimelineOverview;
  series: readonly (Float64Array | null)[];
}

/** Bandwidth over time, with saturated stretches shaded and a line at the moment shown. Dragging scrubs. */
export function Plot({ overview: { start, end, saturatedSlices }, series }: Props): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const theme = useView((view) => view.theme);
  useEffect(() => {
    const element = holder.current;
    if (!element) return undefined;
    const palette = PALETTES[theme];
    const slice = (end - start || 1) / saturatedSlices.length;
    const axis = axisStyle(palette);
    const shade = ({ ctx, bbox }: uPlot): void => {
      const width = bbox.width / saturatedSlices.length;
      saturatedSlices.forEach((isSaturated, i) => {
        if (!isSaturated) return;
        ctx.fillStyle = palette.tint[Level.saturated];
        const left = Math.floor(bbox.left + i * width);
        ctx.fillRect(left, bbox.top, Math.ceil(width) + 1, bbox.height);
        ctx.fillStyle = palette.line[Level.saturated];
        ctx.fillRect(left, bbox.top, Math.ceil(width) + 1, 4);
      });
    };
    const plot = chartIn(
      element,
      {
        scales: { x: { time: false }, y: { range: (_plot, _least, most) => [0, (most || 1) * 1.08] } },
        axes: [
          {
            ...axis,
            size: 22,
            values: (_plot, ticks) =>
              ticks.map((time) => `${time} ${useDocument.getState().trace?.inTicks ? 'ticks' : 's'}`),
          },
          { ...axis, size: 70, space: 26, values: (_plot, ticks) => ticks.map(formatBandwidth) },
        ],
        series: [{}, ...series.map((_, i) => ({ stroke: SERIES_COLOURS[i], width: 1.5, points: { show: false } }))],
        hooks: { drawClear: [shade] },
      },
      [
        Array.from(saturatedSlices, (_, i) => start + i * slice),
        ...series.map((values) =>
          Array.from(saturatedSlices, (_, i) => (Number.isNaN(values?.[i] ?? NaN) ? null : (values?.[i] ?? null))),
        ),
      ],
    );
    const playhead = plot.over.appendChild(Object.assign(document.createElement('div'), { className: 'playhead' }));
    const follow = (): void =>
      void (playhead.style.left = `${(((useTimeline.getState().at?.time ?? end) - start) / (end - start || 1)) * 100}%`);
    const scrub = (event: PointerEvent): void => {
      if (event.type === 'pointerdown') plot.over.setPointerCapture(event.pointerId);
      if (plot.over.hasPointerCapture(event.pointerId))
        void seek({ time: start + (event.offsetX / plot.over.clientWidth) * (end - start) });
    };
    plot.over.addEventListener('pointerdown', scrub);
    plot.over.addEventListener('pointermove', scrub);
    follow();
    const stop = useTimeline.subscribe(follow);
    return () => {
      stop();
      plot.destroy();
    };
  }, [start, end, saturatedSlices, series, theme]);
  return (
    <div
      ref={holder}
      className="plot"
      role="img"
      aria-label="Bandwidth over time. The Statistics button gives the same as a table."
    />
  );
}
