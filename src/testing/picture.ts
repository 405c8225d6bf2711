import { pictureFacts } from '../analysis/index.ts';
import { flatten } from '../figures/layout/curve.ts';
import { overlaps } from '../figures/layout/geometry.ts';
import { paintScene, PALETTES, textWidth } from '../figures/index.ts';
import { pointsOf } from '../figures/layout/types.ts';

export function overlapping(boxes) {
  const sorted = boxes.toSorted((a, b) => a.x - b.x);
  const pairs = [];
  sorted.forEach((box, i) => {
    for (let j = i + 1; j < sorted.length && sorted[j].x < box.x + box.width; j++)
      if (overlaps(box, sorted[j])) pairs.push([box, sorted[j]]);
  });
  return pairs;
}

/** Overlapping cards, overlapping text as it is painted, and links, loaded or not, that cross a card which they do not touch. */
export function faultsOf({ model, layout }) {
  const { graph, loads } = model;
  const labels = [];
  const text = (content, x, y, { size, bold, align, maxWidth = Infinity }) => {
    const width = Math.min(textWidth(content, size, bold), maxWidth);
    labels.push({
      content,
      x: x - { right: width, center: width / 2, undefined: 0 }[align],
      y: y - size * 0.76,
      width,
      height: size * 0.98,
    });
  };
  const ignore = () => undefined;
  paintScene(
    { text, box: ignore, curve: ignore, triangle: ignore, opacity: ignore },
    { graph, layout, loads, ...pictureFacts(model), palette: PALETTES.light },
  );
  const faults = [
    ...overlapping(layout.cards).map(() => 'cards overlap'),
    ...overlapping(labels).map(([a, b]) => `${a.content} overlaps ${b.content}`),
  ];
  const { edges } = layout;
  for (let edge = 0; edge < edges.count; edge++) {
    if (edges.latent[edge]) continue;
    const link = edges.links[edges.linkStart[edge]];
    const ends = [graph.linkFrom[link], graph.linkTo[link]];
    const line = flatten(pointsOf(edges, edge), 12);
    const others = layout.cards.filter((card) => !ends.some((node) => card.nodes.includes(node)));
    const points = line.slice(1).flatMap((to, i) => {
      const steps = Math.ceil(Math.hypot(to.x - line[i].x, to.y - line[i].y) / 8);
      return Array.from({ length: steps }, (_, n) => ({
        x: line[i].x + ((to.x - line[i].x) * n) / steps,
        y: line[i].y + ((to.y - line[i].y) * n) / steps,
      }));
    });
    const crossed = others.find((card) =>
      points.some(({ x, y }) => x > card.x && x < card.x + card.width && y > card.y && y < card.y + card.height),
    );
    if (crossed)
      faults.push(
        `${ends.map((node) => graph.nodeNames[node]).join(' to ')} crosses ${graph.providers[crossed.provider].label}`,
      );
  }
  return faults;
}
