import { ASSUMED_TONE, isOver, Level, Mark, toneOf } from '../../analysis/index.ts';
import { isDot, type Layout } from '../layout/types.ts';
import type { LineStyle, Painter } from './painter.ts';
import { DETAIL, FADED, type Scene } from './scene.ts';

/** The tones in the order of painting, and how many links of each a frame draws at most. */
export const ORDER: number[] = [Level.idle, Level.loaded, Level.warning, ASSUMED_TONE, Level.pinned, Level.saturated];
const MOST_LINKS = [1200, 1500, 1500, 1500, 1500, 4000];
/** Far out, faded links are a haze behind the lit route, and slower to draw than solid ones. */
const MOST_FADED_LINKS = 300;

const DASHES = new Map<number, number[]>([
  [Level.pinned, [3, 3]],
  [ASSUMED_TONE, [10, 4]],
]);

export interface EdgeLoad {
  edge: number;
  level: number;
  /** What the votes state. */
  avg: number;
  peak: number;
  /** A vote for the maximum or a boot floor holds one of its links. */
  isHeld: boolean;
  feeds: boolean;
  lit: boolean;
  selected: boolean;
  mark: number;
}

const behindGauges = new WeakMap<Layout, Map<number, number[]>>();

/** The memory whose gauge a node is folded into. A link to that node is drawn to the gauge. */
function memoryBehind(layout: Layout, node: number): number[] | undefined {
  let known = behindGauges.get(layout);
  if (!known) {
    const gauges = layout.cards.filter(({ body }) => body?.width === 0);
    known = new Map(gauges.flatMap(({ nodes, memory = [] }) => nodes.map((each) => [each, memory] as const)));
    behindGauges.set(layout, known);
  }
  return known.get(node);
}

export function loadOf({ layout, loads, graph, highlight, marks }: Scene, edge: number): EdgeLoad {
  const { edges } = layout;
  const load: EdgeLoad = {
    edge,
    level: 0,
    avg: 0,
    peak: 0,
    isHeld: false,
    feeds: false,
    lit: !highlight?.lit,
    selected: false,
    mark: 0,
  };
  for (let at = edges.linkStart[edge]; at < edges.linkStart[edge + 1]; at++) {
    const link = edges.links[at];
    load.avg += loads.links.statedAvg[link];
    const memory = loads.links.level[link] && !edges.inner[edge] ? memoryBehind(layout, graph.linkTo[link]) : undefined;
    const fillsMemory = memory?.some((node) => toneOf(loads.nodes, node) === Level.saturated);
    const tone = fillsMemory ? Level.saturated : toneOf(loads.links, link);
    if (ORDER.indexOf(tone) > ORDER.indexOf(load.level)) load.level = tone;
    load.peak = Math.max(load.peak, loads.links.statedPeak[link]);
    load.isHeld ||= loads.links.level[link] === Level.pinned;
    load.feeds ||= loads.links.level[link] > 0 && toneOf(loads.nodes, graph.linkTo[link]) === Level.saturated;
    load.lit ||= highlight?.lit?.links.has(link) ?? false;
    load.selected ||= highlight?.link === link;
    load.mark = Math.max(load.mark, marks?.links[link] ?? 0);
  }
  return load;
}

function widthOf({ level, avg, peak }: EdgeLoad, fullWidthKBps: number): number {
  if (level === Level.idle) return 1;
  if (level === Level.pinned) return 3;
  return Math.max(
    1.4 + 7 * Math.sqrt(Math.min(Math.max(avg, peak) / fullWidthKBps, 1)),
    level >= Level.saturated ? 5 : 0,
  );
}

/** One link: striped if saturated, dotted if pinned, dashed if over an assumed limit, with an arrowhead that is red if it feeds a saturated node. */
export function paintLink(
  painter: Painter,
  { palette }: Pick<Scene, 'palette'>,
  points: ArrayLike<number>,
  from: number,
  to: number,
  { level, feeds }: Pick<EdgeLoad, 'level' | 'feeds'>,
  style: LineStyle,
  hasHead = true,
): void {
  const size = !hasHead ? 0 : level ? Math.min(5.5 + style.width * 0.9, 11) + (feeds ? 2 : 0) : 5;
  const [x, y] = [points[to - 2], points[to - 1]];
  // The last control point gives the direction.
  const [dx, dy] = [x - points[to - 4], y - points[to - 3]];
  const reach = Math.hypot(dx, dy);
  const [alongX, alongY] = reach ? [dx / reach, dy / reach] : [1, 0];
  const trimmed = Array.prototype.slice.call(points, from, to) as number[];
  trimmed[trimmed.length - 2] -= alongX * Math.min(size * 0.7, reach);
  trimmed[trimmed.length - 1] -= alongY * Math.min(size * 0.7, reach);
  painter.curve(trimmed, 0, trimmed.length, DASHES.has(level) ? { ...style, dash: DASHES.get(level) } : style);
  if (level === Level.saturated)
    painter.curve(trimmed, 0, trimmed.length, { colour: palette.card, width: style.width * 0.3, dash: [4, 4] });
  if (hasHead) painter.triangle(x, y, alongX, alongY, size, feeds ? palette.line[Level.saturated] : style.colour);
}

/** The links in view, by level. Zoomed far out, those inside a card are left to the card unless they are in trouble. */
export function visibleLinks(scene: Scene): EdgeLoad[][] {
  const {
    layout: { edges },
    view,
    loads,
    highlight,
  } = scene;
  const byLevel = MOST_LINKS.map((): EdgeLoad[] => []);
  const { bounds } = edges;
  for (let edge = 0; edge < edges.count; edge++) {
    if (view) {
      const at = edge * 4;
      if (
        bounds[at] > view.x + view.width ||
        bounds[at + 2] < view.x ||
        bounds[at + 1] > view.y + view.height ||
        bounds[at + 3] < view.y
      )
        continue;
      const link = edges.links[edges.linkStart[edge]];
      if (
        edges.inner[edge] &&
        view.scale < DETAIL.nodes &&
        loads.links.level[link] < Level.saturated &&
        !highlight?.lit?.links.has(link)
      )
        continue;
    }
    const load = loadOf(scene, edge);
    const hasNews = (highlight?.lit && load.lit) || isOver(load.level) || load.mark >= Mark.added;
    if (!edges.latent[edge] || hasNews) byLevel[ORDER.indexOf(load.level)].push(load);
  }
  // Links between cards come busiest first, and which are kept does not depend on the votes, so none flickers in a drag.
  const isFarAndFaded = !!highlight?.lit && !!view && view.scale < DETAIL.nodes;
  const mostOf = (level: number): number => (isFarAndFaded ? MOST_FADED_LINKS : MOST_LINKS[level]);
  return view
    ? byLevel.map((group, level) => group.filter((load, i) => i < mostOf(level) || (highlight?.lit && load.lit)))
    : byLevel;
}

/** Where several links meet in one dot, their arrowheads would only hide it. */
function endsAtDot({ layout, graph }: Scene, edge: number): boolean {
  const { edges, pills } = layout;
  const height = pills[graph.linkTo[edges.links[edges.linkStart[edge]]] * 4 + 3];
  return !!edges.inner[edge] && height > 0 && isDot({ height });
}

export function paintLinks(painter: Painter, scene: Scene, links: readonly EdgeLoad[]): void {
  const {
    layout: { edges, overview },
    palette,
    view,
    highlight,
    fullWidthKBps,
  } = scene;
  const scale = view?.scale ?? 1;
  for (const load of links) {
    const { edge, level, lit, selected, mark } = load;
    const [from, to] = [edges.pointStart[edge], edges.pointStart[edge + 1]];
    const onRoute = lit && !!highlight?.lit;
    const natural = Math.max(widthOf(load, fullWidthKBps) * (overview && level ? 1.4 : 1), onRoute ? 3 : mark ? 2 : 0);
    const colour = mark >= Mark.added ? palette.mark[mark] : palette.line[onRoute ? level || Level.loaded : level];
    painter.opacity(lit ? 1 : FADED);
    if (selected)
      painter.curve(edges.points, from, to, { colour: palette.selection, width: natural + 3 / Math.min(scale, 1) });
    if (scale >= DETAIL.text)
      paintLink(
        painter,
        scene,
        edges.points,
        from,
        to,
        load,
        {
          colour,
          width: natural,
          dash: mark === Mark.removed || edges.stub[edge] ? [3, 4] : undefined,
        },
        !endsAtDot(scene, edge),
      );
    // Far out, a line of one pixel is much the cheapest to draw; only trouble and the chosen route are wider.
    else
      painter.curve(edges.points, from, to, {
        colour,
        width: (level === Level.saturated || level === ASSUMED_TONE || onRoute ? 2.5 : 1) / scale,
      });
  }
}
