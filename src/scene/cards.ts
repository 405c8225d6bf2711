import { loadCaption, loadPhrase } from '../analysis/captions.ts';
import { Mark } from '../analysis/compare.ts';
import { ASSUMED_TONE, concern, Level, toneOf } from '../analysis/loads.ts';
import { inflate } from '../layout/geometry.ts';
import { cardTitle, FONT, nodeLabel, nodeTitle, textWidth } from '../layout/text.ts';
import { foldRowOf, pillOf, pinOf, SIZE, toggleOf, type Box, type Card } from '../layout/types.ts';
import { plural } from '../workspace/text.ts';
import { paintBadges } from './badges.ts';
import type { Painter } from './painter.ts';
import { DETAIL, FADED, type Scene } from './scene.ts';

const MARK_SIGNS = ['', '•', '+', '−'];

function busiestNode({ graph, loads }: Scene, { provider }: Card): number {
  const { first, count } = graph.providers[provider];
  let busiest = count ? first : -1;
  for (let node = first + 1; node < first + count; node++)
    if (concern(loads.nodes, node) > concern(loads.nodes, busiest)) busiest = node;
  return busiest;
}

/** A card that shows no nodes takes on the level of its busiest one. */
export function paintCardBody(painter: Painter, scene: Scene, card: Card): void {
  const { palette, loads, highlight, view, graph } = scene;
  const scale = view?.scale ?? 1;
  const level = card.collapsed || scale < DETAIL.nodes ? toneOf(loads.nodes, busiestNode(scene, card)) : 0;
  const selected = highlight?.provider === card.provider;
  const alarmed = level >= Level.warning;
  if (scale < DETAIL.nodes) {
    painter.box(card, {
      radius: 0,
      fill: selected ? palette.selection : alarmed ? palette.line[level] : palette.border,
    });
    return;
  }
  painter.box(card, {
    radius: 8,
    fill: alarmed ? palette.tint[level] : palette.card,
    stroke: selected ? palette.selection : alarmed ? palette.line[level] : palette.border,
    strokeWidth: selected || level === Level.saturated ? 2 : 1,
    dash: graph.providers[card.provider].placeholder ? [5, 4] : undefined,
  });
}

/** A node's load along the foot of a box: a bar, and the figure beside it. */
function paintGauge(painter: Painter, { loads, palette }: Scene, node: number, box: Box): void {
  const level = toneOf(loads.nodes, node);
  const utilisation = level === Level.pinned ? 1 : loads.nodes.utilisation[node];
  const bold = level >= Level.warning;
  const phrase = loadPhrase(loads.nodes, node);
  const caption = !level
    ? 'idle'
    : textWidth(phrase, FONT.detail, bold) <= box.width - 12
      ? phrase
      : loadCaption(loads.nodes, node);
  const [right, baseline] = [box.x + box.width - 6, box.y + box.height - 4];
  painter.text(caption, right, baseline, {
    size: FONT.detail,
    colour: level === Level.loaded && loads.nodes.assumedKHz[node] ? palette.muted : palette.ink[level],
    bold,
    align: 'right',
    maxWidth: box.width - 12,
  });
  const sign = level === Level.saturated ? 11 : 0;
  const captionLeft = right - Math.max(textWidth(caption, FONT.detail, bold), 26);
  if (sign && captionLeft - sign > box.x)
    painter.triangle(captionLeft - 6, baseline - 8, 0, -1, 8, palette.line[level]);
  const track = { x: box.x + 6, y: baseline - 5.5, width: captionLeft - sign - 5 - box.x - 6, height: 3 };
  // A bar would show a share of a limit that nobody published.
  if (
    Number.isNaN(utilisation) ||
    !level ||
    track.width < 6 ||
    (level !== Level.pinned && loads.nodes.assumedKHz[node])
  )
    return;
  painter.box(track, { radius: 0, fill: palette.border });
  painter.box(
    { ...track, width: Math.max(track.width * Math.min(utilisation, 1), 1.5) },
    { radius: 0, fill: palette.line[level] },
  );
}

function paintPill(painter: Painter, scene: Scene, node: number, pill: Box): void {
  const { loads, palette, highlight, marks, graph, view } = scene;
  const level = toneOf(loads.nodes, node);
  const mark = marks?.nodes[node] ?? Mark.none;
  const lit = highlight?.lit?.nodes.has(node);
  painter.opacity(lit === false ? FADED + 0.15 : 1);
  if (view && view.scale < DETAIL.text) {
    painter.box(pill, { radius: 0, fill: level >= Level.warning ? palette.line[level] : palette.border });
    return;
  }
  const stroke = mark
    ? palette.mark[mark]
    : level >= Level.warning
      ? palette.line[level]
      : lit
        ? palette.muted
        : undefined;
  painter.box(pill, {
    radius: 4,
    fill: palette.tint[level],
    stroke,
    strokeWidth: level === Level.saturated || mark >= Mark.added ? 1.8 : 1,
    dash: mark === Mark.removed || level === ASSUMED_TONE ? [3, 3] : undefined,
  });
  if (highlight?.nodes?.has(node))
    painter.box(inflate(pill, 2), { radius: 6, stroke: palette.selection, strokeWidth: 2 });
  const used = pill.height > SIZE.idlePill;
  const title = pill.height > SIZE.usedPill ? graph.nodeTitles.get(node) : undefined;
  const maxWidth = pill.width - 10;
  if (title)
    painter.text(nodeTitle(title), pill.x + 6, pill.y + 14, {
      size: FONT.node,
      colour: palette.text,
      bold: true,
      maxWidth,
    });
  painter.text(nodeLabel(graph.nodeNames[node]), pill.x + 6, pill.y + 13.5 + (title ? SIZE.titleRow : 0), {
    size: title ? FONT.detail : FONT.node,
    colour: (used || lit) && !title ? palette.text : palette.muted,
    maxWidth,
  });
  if (used) paintGauge(painter, scene, node, pill);
  if (mark) {
    painter.box({ x: pill.x - 7, y: pill.y - 3, width: 11, height: 11 }, { radius: 5.5, fill: palette.mark[mark] });
    painter.text(MARK_SIGNS[mark], pill.x - 1.5, pill.y + 6, {
      size: 10,
      colour: palette.card,
      bold: true,
      align: 'center',
    });
  }
}

function paintHeader(painter: Painter, scene: Scene, card: Card): void {
  const { graph, palette, captions, loads, layout, view } = scene;
  const { label, count } = graph.providers[card.provider];
  const x = card.x + SIZE.padding;
  const quiet = card.collapsed && card.idle;
  const maxWidth = card.width - 2 * SIZE.padding;
  const busiest = card.collapsed ? busiestNode(scene, card) : -1;
  const loaded = busiest >= 0 && loads.nodes.level[busiest] > 0;
  const folded = quiet && count ? plural(count, 'idle node') : captions[card.provider] || 'no nodes';
  painter.text(cardTitle(label), x, card.y + 18, {
    size: FONT.title,
    colour: quiet ? palette.muted : palette.text,
    bold: true,
    maxWidth: maxWidth - 16,
  });
  if (loaded)
    paintGauge(painter, scene, busiest, { ...card, x: card.x + 3, width: card.width - 6, height: card.height - 5 });
  if (!loaded || layout.overview)
    painter.text(folded, x, card.y + 33, { size: FONT.detail, colour: palette.muted, maxWidth });
  if (card.fold) {
    const row = foldRowOf(card);
    painter.box(row, { radius: 4, stroke: palette.border, dash: [3, 3] });
    painter.text(`${card.fold.open ? '− fold' : '+'} ${card.fold.count} idle`, row.x + 6, row.y + 13, {
      size: FONT.detail,
      colour: palette.muted,
    });
  }
  if (view && card.pinned) {
    const { x: left, y: top } = pinOf(card);
    painter.triangle(left + 10, top + 21, 0, 1, 8, palette.line[Level.loaded]);
    painter.box({ x: left + 5, y: top + 6, width: 10, height: 10 }, { radius: 5, fill: palette.line[Level.loaded] });
    painter.box({ x: left + 8, y: top + 9, width: 4, height: 4 }, { radius: 2, fill: palette.card });
  }
  if (view && count && !layout.overview) {
    const { x: left, y: top } = toggleOf(card);
    if (card.collapsed) painter.triangle(left + 15, top + 13.5, 1, 0, 6, palette.line[Level.idle]);
    else painter.triangle(left + 12, top + 16, 0, 1, 6, palette.line[Level.idle]);
  }
}

export function paintCardContent(painter: Painter, scene: Scene, card: Card): void {
  const { graph, layout, view } = scene;
  const { first, count } = graph.providers[card.provider];
  painter.opacity(1);
  if (!view || view.scale >= DETAIL.text) paintHeader(painter, scene, card);
  for (let node = first; node < first + count && !card.collapsed; node++) {
    const pill = pillOf(layout, node);
    const outOfView =
      pill &&
      view &&
      (pill.x > view.x + view.width ||
        pill.x + pill.width < view.x ||
        pill.y > view.y + view.height ||
        pill.y + pill.height < view.y);
    if (pill && !outOfView) paintPill(painter, scene, node, pill);
  }
  if (!card.collapsed && (!view || view.scale >= DETAIL.text)) paintBadges(painter, scene, card);
}
