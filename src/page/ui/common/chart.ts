import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { FONT_FAMILY, type Palette } from '../../../figures/index.ts';

export const axisStyle = ({ muted, border }: Palette): uPlot.Axis => ({
  stroke: muted,
  font: `11px ${FONT_FAMILY}`,
  grid: { stroke: border, width: 1 },
  ticks: { show: false },
});

/** A plot that fills an element, and keeps to its size until it is destroyed. */
export function chartIn(
  element: HTMLElement,
  options: Omit<uPlot.Options, 'width' | 'height'>,
  data: uPlot.AlignedData,
): uPlot {
  const size = (): { width: number; height: number } => ({ width: element.clientWidth, height: element.clientHeight });
  const resizing = new ResizeObserver(() => plot.setSize(size()));
  const hooks = { ...options.hooks, destroy: [() => resizing.disconnect()] };
  const plot = new uPlot(
    { ...size(), legend: { show: false }, cursor: { show: false }, padding: [8, 16, 0, 0], ...options, hooks },
    data,
    element,
  );
  resizing.observe(element);
  return plot;
}
