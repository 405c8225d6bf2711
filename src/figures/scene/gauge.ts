import { ASSUMED_TONE, Level, NOTICEABLE_KBPS, PROBABLY_TOO_MUCH, toneOf, type Gauge } from '../../analysis/index.ts';
import { Curve } from '../layout/curve.ts';
import { cutToWidth, FONT, nodeLabel, textWidth, wrapToWidth } from '../layout/text.ts';
import { Detail, pillOf, type Box, type Card } from '../layout/types.ts';
import { bestOf, formatBandwidth, formatPercent, plural, range, sumOf } from '../../workspace/index.ts';
import { shareAt } from './figures.ts';
import type { Painter } from './painter.ts';
import { busiestOf, paintMark, paintSelection } from './parts.ts';
import type { Scene } from './scene.ts';

const MARGIN = 12;
const TANK = { top: 56, width: 46, leastHeight: 64 };
const LINE = 17;
const TYPE = { title: 17, figure: 26 };
const MOST_USERS = 4;
/** The largest user has the full colour, and each after it less. */
const SHADES = [1, 0.68, 0.44, 0.26];
/** The tank shows this much of its limit at most. */
const MOST_OVERFLOW = 2;

interface User {
  name: string;
  kBps: number;
}

/** Who the averages are from, largest first. The smallest are put together. */
function usersOf({ loads }: Scene, { paths, devices }: Gauge, most: number): User[] {
  const sums = new Map<string, number>();
  paths.forEach((path, at) => {
    if (loads.paths.statedAvg[path]) sums.set(devices[at], (sums.get(devices[at]) ?? 0) + loads.paths.statedAvg[path]);
  });
  const users = [...sums].map(([name, kBps]) => ({ name, kBps })).sort((a, b) => b.kBps - a.kBps);
  if (users.length <= most) return users;
  const rest = users.slice(most - 1);
  return [...users.slice(0, most - 1), { name: plural(rest.length, 'other'), kBps: sumOf(rest, ({ kBps }) => kBps) }];
}

/** What a gauge shows at one moment. Shares are of the limit, and 0 where there is none. */
interface Reading {
  tone: number;
  avg: number;
  share: number;
  /** Set where a peak needs more than the averages together. */
  peakSetter?: string;
  /** Other ports of its bus, with which it shares a clock, make it fuller than its own load does. */
  isShared: boolean;
  /** The averages of paths that stop short of the memory. */
  estimated: number;
}

function read(scene: Scene, gauge: Gauge): Reading {
  const { nodes, paths, memory } = scene.loads;
  const node = busiestOf(scene.loads, gauge.nodes);
  const avg = sumOf(gauge.nodes, (each) => nodes.statedAvg[each]);
  const highest = bestOf(range(gauge.paths.length), (at) => paths.statedPeak[gauge.paths[at]] * gauge.peakFactors[at]);
  const peakLeads =
    gauge.limitKBps === Infinity
      ? nodes.statedPeak[node] > avg
      : nodes.statedPeak[node] / gauge.peakLimitKBps > (nodes.statedAvg[node] * gauge.nodes.length) / gauge.limitKBps;
  const peakShare = nodes.statedPeak[node] / gauge.peakLimitKBps;
  const isShared = gauge.isPooled && nodes.utilisation[node] > Math.max(peakShare, avg / gauge.limitKBps) * 1.01;
  const hasSetter = !isShared && peakLeads && highest !== undefined && paths.statedPeak[gauge.paths[highest]] > 0;
  const isOverByEstimate = gauge.hasEstimate && memory[1] > 1 && nodes.level[node] < Level.pinned;
  return {
    tone: isOverByEstimate ? ASSUMED_TONE : toneOf(nodes, node),
    avg,
    isShared,
    share: nodes.level[node] === Level.pinned ? 1 : nodes.utilisation[node] || 0,
    peakSetter: hasSetter ? gauge.devices[highest] : undefined,
    estimated: gauge.hasEstimate && memory[2] >= NOTICEABLE_KBPS ? memory[2] : 0,
  };
}

/** The averages stack up from the foot. A tint reaches as high as the memory is asked for, be it by a peak. */
function paintTank(
  painter: Painter,
  { palette }: Scene,
  gauge: Gauge,
  reading: Reading,
  users: User[],
  box: Box,
): void {
  const hasLimit = gauge.limitKBps !== Infinity;
  const full = hasLimit ? gauge.limitKBps : reading.avg + reading.estimated || 1;
  const asked = reading.tone === Level.pinned ? 1 : (reading.avg + reading.estimated) / full;
  const top = Math.min(Math.max(reading.share, asked, 1), MOST_OVERFLOW);
  const yAt = (share: number): number => box.y + box.height * (1 - Math.min(share / top, 1));
  const fill = (from: number, to: number, colour: string, opacity: number): void => {
    painter.opacity(opacity);
    painter.box({ ...box, y: yAt(to), height: yAt(from) - yAt(to) }, { radius: 0, fill: colour });
  };
  const mark = (share: number, colour: string, dash?: number[]): void => {
    const { points } = new Curve({ x: box.x - 4, y: yAt(share) }).lineTo({ x: box.x + box.width + 4, y: yAt(share) });
    painter.curve(points, 0, points.length, { colour, width: 2, dash });
  };
  const colour = palette.line[reading.tone || Level.loaded];
  fill(0, 1, palette.pill, 1);
  fill(0, reading.share, colour, reading.tone === Level.pinned ? 0.5 : 0.14);
  let below = 0;
  users.forEach(({ kBps }, rank) => fill(below, (below += kBps / full), colour, SHADES[rank]));
  if (reading.estimated) fill(below, below + reading.estimated / full, palette.muted, 0.45);
  painter.opacity(1);
  if (hasLimit && reading.peakSetter && reading.tone !== Level.pinned) mark(reading.share, colour, [4, 3]);
  if (!hasLimit) return;
  mark(1, palette.text, gauge.isAssumed ? [5, 3] : undefined);
  const style = { size: FONT.detail, colour: palette.text, halo: palette.card, align: 'center' } as const;
  painter.text(
    'limit',
    box.x + box.width / 2,
    yAt(1) + 14,
    top > 1 ? { ...style, bold: true } : { ...style, colour: palette.muted },
  );
}

/** The large figure, and under it what makes it that large. */
function summaryOf(
  scene: Scene,
  gauge: Gauge,
  { tone, avg, peakSetter, isShared, estimated }: Reading,
): [string, string[]] {
  const { loads, graph } = scene;
  const node = busiestOf(loads, gauge.nodes);
  if (tone === Level.pinned) return ['max', ['held at maximum']];
  const share = shareAt(scene, node);
  const doubt = tone === ASSUMED_TONE ? [PROBABLY_TOO_MUCH] : [];
  if (estimated && !Number.isNaN(loads.memory[1]))
    return [`~${formatPercent(loads.memory[1])}`, [...doubt, 'an estimate', `Linux sees ${share ?? 'none of it'}`]];
  if (tone === Level.idle) return graph.routes.length ? ['idle', []] : ['?', ['no request is known']];
  const byAverage = isShared ? [`${formatBandwidth(avg)}, on a clock shared with its bus`] : [formatBandwidth(avg)];
  const cause = peakSetter ? [`by the peak of ${peakSetter}`] : share ? byAverage : [];
  return [share ?? formatBandwidth(peakSetter ? loads.nodes.statedPeak[node] : avg), [...doubt, ...cause]];
}

/** The memory: how full it is, its limit, and who fills it. */
export function paintMemory(painter: Painter, scene: Scene, card: Card): void {
  const { palette, layout, graph, loads, badges } = scene;
  const gauge = scene.gauges.find(({ nodes }) => nodes[0] === card.memory?.[0]);
  const box = gauge && pillOf(layout, gauge.nodes[0]);
  if (!gauge || !box) return;
  const reading = read(scene, gauge);
  const { tone } = reading;
  const isAlarmed = tone >= Level.warning;
  const [left, right, inner] = [box.x + MARGIN, box.x + box.width - MARGIN, box.width - 2 * MARGIN];
  const muted = { size: FONT.detail, colour: palette.muted };
  painter.opacity(1);
  painter.box(box, {
    radius: 10,
    fill: palette.card,
    stroke: isAlarmed ? palette.line[tone] : palette.muted,
    strokeWidth: isAlarmed ? 2.5 : 1.2,
    dash: tone === ASSUMED_TONE ? [7, 4] : undefined,
  });
  paintSelection(painter, scene, gauge.nodes.find((node) => scene.highlight?.nodes?.has(node)) ?? -1, box);
  paintMark(painter, scene, gauge.nodes, box);
  painter.text('Memory', left, box.y + 25, { size: TYPE.title, colour: palette.text, bold: true });
  const needsName = layout.kernelNames || layout.detail !== Detail.brief || scene.gauges.length > 1;
  const name = nodeLabel(graph.nodeNames[busiestOf(loads, gauge.nodes)]);
  if (needsName)
    painter.text(cutToWidth(name, inner - 76, FONT.detail), right, box.y + 25, { ...muted, align: 'right' });
  painter.text(cutToWidth(gauge.caption, inner + 8, FONT.detail), left, box.y + 43, muted);

  const measured = gauge.nodes.map((node) => badges?.get(node)).find(Boolean);
  const lines = Math.min(Math.floor((box.height - TANK.top - TANK.leastHeight - MARGIN) / LINE), MOST_USERS);
  const users = tone === Level.pinned ? [] : usersOf(scene, gauge, lines - (measured ? 1 : 0));
  const listTop = box.y + box.height - MARGIN / 2 - lines * LINE;
  const tank = { x: left + 2, y: box.y + TANK.top, width: TANK.width, height: listTop - 6 - box.y - TANK.top };
  paintTank(painter, scene, gauge, reading, users, tank);

  const [figure, notes] = summaryOf(scene, gauge, reading);
  const x = tank.x + tank.width + MARGIN;
  const size = Math.min(TYPE.figure, Math.floor((right - x) / textWidth(figure, 1, true)));
  const noteLines = notes.flatMap((note) => wrapToWidth(note, right + 6 - x, FONT.detail));
  const shownLines = noteLines.slice(0, Math.floor((tank.height - 22) / 15));
  const figureY = tank.y + 20 + Math.max(tank.height - 100, 0) / 2;
  painter.text(figure, x, figureY, { size, colour: palette.ink[tone], bold: true });
  shownLines.forEach((line, at) => painter.text(line, x, figureY + 18 + at * 15, { ...muted, colour: palette.text }));

  users.forEach(({ name: user, kBps }, rank) => {
    const [baseline, amount] = [listTop + (rank + 1) * LINE - 5, formatBandwidth(kBps)];
    painter.opacity(SHADES[rank]);
    painter.box(
      { x: left + 2, y: baseline - 9, width: 9, height: 9 },
      { radius: 2, fill: palette.line[tone || Level.loaded] },
    );
    painter.opacity(1);
    const room = inner - 19 - textWidth(amount, FONT.detail);
    painter.text(cutToWidth(user, room, FONT.detail), left + 16, baseline, { ...muted, colour: palette.text });
    painter.text(amount, right, baseline, { ...muted, align: 'right' });
  });
  if (measured)
    painter.text(measured, left, listTop + lines * LINE - 5, { ...muted, colour: palette.text, bold: true });
}
