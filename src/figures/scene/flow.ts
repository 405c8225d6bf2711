import { ASSUMED_TONE, Level, loadPhrase, PROBABLY_TOO_MUCH, toneOf } from '../../analysis/index.ts';
import { BOOT_FLOOR } from '../../core/index.ts';
import { Curve } from '../layout/curve.ts';
import { cardTitle, nodeTitle, shorten } from '../layout/text.ts';
import { FLOW, type Box, type FlowLayout, type Station } from '../layout/types.ts';
import {
  bestOf,
  formatBandwidth,
  formatPercent,
  maxOf,
  range,
  shownNodeName,
  shownProviderName,
  sumOf,
} from '../../workspace/index.ts';
import { paintMeasuredOnFlow } from './measured.ts';
import { busiestOf } from './parts.ts';
import type { Painter } from './painter.ts';
import type { Scene } from './scene.ts';

const SIZE = { title: 15, detail: 13 };
const THINNEST = 1.5;

/** One flow between two stations. */
export interface Band {
  flow: number;
  from: { x: number; y: number };
  to: { x: number; y: number };
  width: number;
}

interface Measured {
  avg: number[];
  peak: number[];
  bars: Box[];
  bands: Band[];
}

/** The widths that the votes give now. Stations keep their middles, so nothing changes place while a slider moves. */
export function measureFlows({ loads }: Pick<Scene, 'loads'>, { plan, stations, routes, scale }: FlowLayout): Measured {
  const avg = plan.flows.map(({ paths }) => sumOf(paths, ({ path }) => Math.min(loads.paths.avg[path], BOOT_FLOOR)));
  const peak = plan.flows.map(({ paths }) =>
    maxOf(paths, ({ path, peakFactor }) => loads.paths.peak[path] * peakFactor),
  );
  // Past the height that there is, all widths shrink together.
  const room = Math.min(scale, FLOW.tallest / (sumOf(avg, (kBps) => kBps) || 1));
  const widths = avg.map((kBps) => Math.max(kBps * room, THINNEST));
  const bars = stations.map(({ x, middle, flows }) => {
    const height = sumOf(flows, (flow) => widths[flow]);
    return { x, y: middle - height / 2, width: FLOW.bar, height };
  });
  const topAt = (station: number, flow: number): number =>
    bars[station].y + sumOf(stations[station].flows, (other) => (other < flow ? widths[other] : 0));
  const bands = routes.flatMap((route, flow) =>
    route.slice(1).map((next, i) => ({
      flow,
      from: { x: stations[route[i]].x + FLOW.bar, y: topAt(route[i], flow) },
      to: { x: stations[next].x, y: topAt(next, flow) },
      width: widths[flow],
    })),
  );
  return { avg, peak, bars, bands };
}

function paintBand(painter: Painter, { from, to, width }: Band, colour: string, carries: boolean): void {
  const { points } = new Curve(from).glideTo(to);
  if (!carries) return painter.curve(points, 0, points.length, { colour, width: THINNEST, dash: [5, 4] });
  const outline = new Curve(from)
    .glideTo(to)
    .lineTo({ x: to.x, y: to.y + width })
    .glideTo({ x: from.x, y: from.y + width });
  painter.shape(outline.points, colour);
}

/** The limit is the top. The averages stack up from the foot, and the winning peak is where its clock would put it. */
function paintGauge(
  painter: Painter,
  { palette }: Scene,
  { plan, gauge: box }: FlowLayout,
  { avg, peak }: Measured,
  colourOf: (flow: number) => string,
): void {
  if (!plan.gauge) return;
  const { node, limit, caption, assumed } = plan.gauge;
  const own = range(plan.flows.length).filter((flow) => plan.flows[flow].end === node);
  const winner = bestOf(own, (flow) => peak[flow]) ?? 0;
  const total = sumOf(own, (flow) => avg[flow]);
  const [avgShare, peakShare] = [total / limit.avg, Math.min(peak[winner] / limit.peak, 2)];
  const top = Math.max(avgShare, peakShare, 1);
  const yAt = (share: number): number => box.y + box.height * (1 - share / top);
  painter.box(
    { ...box, y: yAt(1), height: box.y + box.height - yAt(1) },
    { radius: 3, fill: palette.card, stroke: palette.border },
  );
  let below = 0;
  for (const flow of own.toReversed()) {
    const share = avg[flow] / limit.avg;
    painter.box(
      { ...box, y: yAt(below + share), height: (box.height * share) / top },
      { radius: 0, fill: colourOf(flow) },
    );
    below += share;
  }
  const percent = (share: number): string => (assumed ? '' : `, ${formatPercent(share)}`);
  const peakWins = peakShare > avgShare;
  // A peak is not spread over channels, so it stands higher on the gauge than an average of its size.
  const weight = Number(((peakShare * limit.avg) / peak[winner]).toPrecision(2));
  const times = Number.isFinite(weight) && weight !== 1 ? ` × ${weight}` : '';
  const marks = [
    {
      share: 1,
      title: caption,
      detail: assumed ? 'the real one is not published' : '',
      strong: false,
      dash: assumed ? [4, 3] : undefined,
    },
    {
      share: avgShare,
      title: `Averages ${formatBandwidth(total)}${percent(avgShare)}`,
      detail: peakWins ? '' : 'they set the clock',
      strong: !peakWins,
    },
    ...(peak[winner]
      ? [
          {
            share: peakShare,
            title:
              peak[winner] >= BOOT_FLOOR
                ? 'Peak at maximum'
                : `Peak ${formatBandwidth(peak[winner])}${times}${percent(peakShare)}`,
            detail: `${shorten(plan.flows[winner].title, 22)}${peakWins ? ' sets the clock' : ''}`,
            strong: peakWins,
            dash: [5, 3],
          },
        ]
      : []),
  ].sort((a, b) => b.share - a.share);
  let free = -Infinity;
  for (const { share, title, detail, strong, dash } of marks) {
    const [y, left] = [yAt(share), box.x + box.width];
    const textY = Math.max(y, free);
    const colour = share > 1 && !assumed ? palette.ink[Level.saturated] : palette.text;
    const { points } = new Curve({ x: box.x - 4, y }).lineTo({ x: left + 4, y }).lineTo({ x: left + 12, y: textY });
    painter.curve(points, 0, points.length, { colour, width: 1.5, dash });
    painter.text(title, left + 16, textY + 5, { size: SIZE.title, colour, bold: strong });
    if (detail) painter.text(detail, left + 16, textY + 21, { size: SIZE.detail, colour: palette.muted });
    free = textY + (detail ? 38 : 22);
  }
}

/** A provider is as loaded as its busiest node. */
function nodeOf({ graph, loads }: Scene, { kind, index }: Station): number {
  if (kind === 'end') return index;
  const { first, count } = graph.providers[index];
  return busiestOf(
    loads,
    range(count).map((offset) => first + offset),
  );
}

export function paintFlow(painter: Painter, scene: Scene, layout: FlowLayout): void {
  const { palette, graph, loads, highlight } = scene;
  const { plan, stations } = layout;
  const measured = measureFlows(scene, layout);
  const { avg, peak, bars, bands } = measured;
  const colourOf = (flow: number): string =>
    plan.flows[flow].providers.length ? palette.series[flow % palette.series.length] : palette.muted;
  const isLit = (flow: number): boolean =>
    highlight?.path === undefined || plan.flows[flow].paths.some(({ path }) => path === highlight.path);
  if (!plan.flows.length)
    painter.text('No path carries anything yet.', 320, 240, {
      size: SIZE.title,
      colour: palette.muted,
      align: 'center',
    });
  for (const band of bands) {
    painter.opacity(!isLit(band.flow) ? 0.12 : avg[band.flow] ? 0.55 : 0.9);
    paintBand(painter, band, colourOf(band.flow), avg[band.flow] > 0);
  }
  stations.forEach((station, at) => {
    const { kind, index, x, middle } = station;
    painter.opacity(kind === 'device' && !isLit(index) ? 0.4 : 1);
    if (kind === 'device') {
      const { title, estimated, cached } = plan.flows[index];
      const figures = avg[index]
        ? `${formatBandwidth(avg[index])}${cached ? ' of misses' : ''}`
        : peak[index]
          ? `only a peak, ${formatBandwidth(peak[index])}`
          : 'idle';
      painter.box(bars[at], { radius: 0, fill: colourOf(index) });
      painter.text(shorten(title, 24), x - 8, middle - 2, {
        size: SIZE.title,
        colour: palette.text,
        bold: true,
        align: 'right',
      });
      painter.text(`${figures}${estimated && avg[index] ? ', estimated' : ''}`, x - 8, middle + 13, {
        size: SIZE.detail,
        colour: palette.muted,
        align: 'right',
      });
      return;
    }
    const node = nodeOf(scene, station);
    const tone = toneOf(loads.nodes, node);
    const selected = kind === 'end' ? highlight?.nodes?.has(index) : highlight?.provider === index;
    painter.box(bars[at], {
      radius: 0,
      fill: tone > Level.loaded ? palette.line[tone] : palette.muted,
      stroke: selected ? palette.selection : undefined,
      strokeWidth: 3,
    });
    const name =
      kind === 'end'
        ? (plan.flows[station.flows[0]].endTitle ?? nodeTitle(shownNodeName(graph, index, scene.layout.kernelNames)))
        : cardTitle(shownProviderName(graph, index, scene.layout.kernelNames));
    const style = { align: 'center', halo: palette.background } as const;
    painter.text(name, x + FLOW.bar / 2, bars[at].y - 20, {
      ...style,
      size: SIZE.title,
      colour: palette.text,
      bold: true,
    });
    painter.text(
      tone === ASSUMED_TONE ? PROBABLY_TOO_MUCH : loadPhrase(loads.nodes, node),
      x + FLOW.bar / 2,
      bars[at].y - 5,
      {
        ...style,
        size: SIZE.detail,
        colour: palette.ink[tone > Level.loaded ? tone : 0],
        bold: tone > Level.loaded,
      },
    );
  });
  painter.opacity(1);
  paintGauge(painter, scene, layout, measured, colourOf);
  paintMeasuredOnFlow(painter, scene, layout, bars);
}
