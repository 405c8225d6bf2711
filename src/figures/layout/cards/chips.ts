import { nodesOfProvider } from '../../../analysis/index.ts';
import { bestOf, formatCount, groupBy, maxOf, shownProviderName, sumOf } from '../../../workspace/index.ts';
import { enclose } from '../geometry.ts';
import { FONT, nodeTitle, textWidth } from '../text.ts';
import { BRIEF, SIZE, type Box, type Card, type LayoutGraph } from '../types.ts';

/** Further sorts share the last chip, so that the chips stay a footnote to the picture. */
const MOST_CHIPS = 6;
const GAP = 8;
/** For the triangle in front of the title, and the space round both. */
const CHIP_PADDING = 32;

const chipWidth = (title: string): number => Math.ceil(textWidth(title, FONT.detail, true)) + CHIP_PADDING;

export function chipFor(graph: LayoutGraph, providers: readonly number[], title: string): Card {
  const nodes = providers.flatMap((provider) => nodesOfProvider(graph, provider));
  const box = { x: 0, y: 0, width: chipWidth(title), height: BRIEF.chip };
  return { ...box, style: 'chip', provider: providers[0], title, nodes, collapsed: true, idle: false };
}

/** A chip for each sort of bus that is folded away: "Audio bus 1" and "Audio bus 2" are one. The largest come first. */
export function chipsFor(
  graph: LayoutGraph,
  hidden: readonly number[],
  kernelNames?: boolean,
  most = MOST_CHIPS,
): Card[] {
  const sortOf = (provider: number): string => graph.plainNames.sorts[provider];
  const sizeOf = (group: readonly number[]): number => sumOf(group, (provider) => graph.providers[provider].count);
  const sorts = [...groupBy(hidden, sortOf)].sort(([, a], [, b]) => sizeOf(b) - sizeOf(a));
  const named = sorts.length > most ? sorts.slice(0, most - 1) : sorts;
  const rest = sorts.slice(named.length).flatMap(([, group]) => group);
  const titleOf = (sort: string, group: readonly number[]): string => {
    const first = nodeTitle(shownProviderName(graph, group[0], kernelNames));
    if (group.length === 1) return first;
    return kernelNames ? `${first} + ${group.length - 1}` : `${group.length} ${sort.replace(/bus$/, 'buses')}`;
  };
  return [
    ...named.map(([sort, group]) => chipFor(graph, group, titleOf(sort, group))),
    ...(rest.length ? [chipFor(graph, rest, `${formatCount(rest.length)} other buses`)] : []),
  ];
}

/** The chips in lines of at most a width, from a corner at 0, 0. */
export function wrapChips(chips: readonly Card[], width: number): Card[] {
  let [x, y] = [0, 0];
  return chips.map((chip) => {
    if (x > 0 && x + chip.width > width) {
      x = 0;
      y += BRIEF.chip + GAP;
    }
    const placed = { ...chip, x, y };
    x += chip.width + GAP;
    return placed;
  });
}

/** The shares of the picture's width that the chips may take. */
const WIDTHS = [1, 0.75, 0.55, 0.4];

/** Puts the chips at the foot of the picture, to the right, where they add least to its height. */
export function tuckChips(chips: readonly Card[], cards: readonly Box[]): Card[] {
  if (!chips.length) return [];
  const whole = enclose(cards);
  const [right, bottom] = [whole.x + whole.width, whole.y + whole.height];
  const tries = WIDTHS.map((share) => {
    const lines = wrapChips(chips, whole.width * share);
    const block = enclose(lines);
    const left = Math.max(right - block.width, whole.x);
    const above = cards.filter(({ x, width }) => x + width + SIZE.gapX > left);
    const top = maxOf(above, ({ y, height }) => y + height + SIZE.gapY, bottom - block.height);
    return lines.map((chip) => ({ ...chip, x: Math.round(left + chip.x), y: Math.round(top + chip.y) }));
  });
  return bestOf(tries, (placed) => -maxOf(placed, ({ y }) => y, -Infinity)) ?? [];
}
