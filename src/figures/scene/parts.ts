import { ASSUMED_TONE, concern, Level, Mark, toneOf, type Loads } from '../../analysis/index.ts';
import { inflate } from '../layout/geometry.ts';
import { FONT } from '../layout/text.ts';
import { pinOf, type Box, type Card } from '../layout/types.ts';
import { bestOf, maxOf } from '../../workspace/index.ts';
import type { BoxStyle, Painter, TextStyle } from './painter.ts';
import type { Scene } from './scene.ts';

const MARK_SIGNS = ['', '•', '+', '−'];

/** How much is left of what the lit route does not touch. It must still be readable. */
const DIMMED = 0.4;

export const titleStyle = (colour: string): TextStyle => ({ size: FONT.title, colour, bold: true });

/** -1 where there are no nodes. */
export const busiestOf = (loads: Loads, nodes: readonly number[]): number =>
  bestOf(nodes, (node) => concern(loads.nodes, node)) ?? -1;

export const nodeOpacity = ({ highlight }: Scene, node: number): number =>
  highlight?.lit?.nodes.has(node) === false ? DIMMED : 1;

export const isLit = ({ highlight }: Scene, nodes: readonly number[]): boolean =>
  !!highlight?.lit && nodes.some((node) => highlight.lit?.nodes.has(node));

export const cardOpacity = (scene: Scene, { nodes }: Card): number =>
  !scene.highlight?.lit || isLit(scene, nodes) ? 1 : DIMMED;

/** Trouble has an outline as well as a colour: solid over a known limit, and dashed over an assumed one. */
export function pillStyle(scene: Scene, node: number): BoxStyle {
  const { loads, palette, marks } = scene;
  const tone = toneOf(loads.nodes, node);
  const mark = marks?.nodes[node] ?? Mark.none;
  const isAlarmed = tone >= Level.warning;
  const isOutlined = isAlarmed || isLit(scene, [node]);
  const shown = isOutlined && !isAlarmed ? Level.loaded : tone;
  const outline = isOutlined ? palette.line[shown] : undefined;
  return {
    radius: 4,
    fill: palette.tint[shown],
    stroke: mark ? palette.mark[mark] : outline,
    strokeWidth: tone >= Level.saturated || mark >= Mark.added ? 1.8 : 1.2,
    dash: mark === Mark.removed || tone === ASSUMED_TONE ? [4, 3] : undefined,
  };
}

export function paintSelection(painter: Painter, { highlight, palette }: Scene, node: number, box: Box): void {
  if (highlight?.nodes?.has(node))
    painter.box(inflate(box, 2), { radius: 7, stroke: palette.selection, strokeWidth: 2 });
}

/** What a comparison found in some nodes, at the corner of the box that stands for them. */
export function paintMark(painter: Painter, { marks, palette }: Scene, nodes: readonly number[], box: Box): void {
  const mark = marks ? maxOf(nodes, (node) => marks.nodes[node]) : Mark.none;
  if (!mark) return;
  painter.box({ x: box.x - 8, y: box.y - 4, width: 12, height: 12 }, { radius: 6, fill: palette.mark[mark] });
  painter.text(MARK_SIGNS[mark], box.x - 2, box.y + 6, {
    size: FONT.detail,
    colour: palette.card,
    bold: true,
    align: 'center',
  });
}

export function paintPin(painter: Painter, { view, palette }: Scene, card: Card): void {
  if (!view || !card.pinned) return;
  const { x, y } = pinOf(card);
  painter.triangle(x + 10, y + 20, 0, 1, 8, palette.line[Level.loaded]);
  painter.box({ x: x + 5, y: y + 5, width: 10, height: 10 }, { radius: 5, fill: palette.line[Level.loaded] });
  painter.box({ x: x + 8, y: y + 8, width: 4, height: 4 }, { radius: 2, fill: palette.card });
}

export const WARNING_SIGN_WIDTH = 12;

/** The sign of saturation, for those who do not see its colour. It stands on a baseline, from `x` to the right. */
export function paintWarningSign(painter: Painter, { palette }: Scene, x: number, baseline: number): void {
  painter.triangle(x + 4.5, baseline - 8.5, 0, -1, 8.5, palette.line[Level.saturated]);
}
