import { isDot, pillOf, SIZE, type Box, type Point, type Scene } from '../../../figures/index.ts';
import { edit } from '../../state/document.ts';
import { changeCard, range } from '../../../workspace/index.ts';

/** The line that marks a row is this much wider on each side, so that it shows beside the nodes. */
const LINE_OVERHANG = 4;

/** The nodes that share a column of a card with one, from the top. */
export function columnOf({ graph, layout }: Scene, node: number): { node: number; pill: Box }[] {
  const { first, count } = graph.providers[graph.nodeProvider[node]];
  const left = pillOf(layout, node)?.x ?? NaN;
  return range(count)
    .flatMap((offset) => {
      const pill = pillOf(layout, first + offset);
      return pill && !isDot(pill) && Math.abs(pill.x - left) < 1 ? { node: first + offset, pill } : [];
    })
    .sort((a, b) => a.pill.y - b.pill.y);
}

/** The row that a node would take if dropped at a height, and a line that marks it. */
export function slotAt(scene: Scene, node: number, y: number): { row: number; line?: [Point, Point] } {
  const others = columnOf(scene, node).filter((other) => other.node !== node);
  const row = others.filter(({ pill }) => pill.y + pill.height / 2 < y).length;
  const next = others.at(row)?.pill;
  const beside = next ?? others.at(-1)?.pill;
  if (!beside) return { row };
  const lineY = next ? next.y - SIZE.rowGap / 2 : beside.y + beside.height + SIZE.rowGap / 2;
  return {
    row,
    line: [
      { x: beside.x - LINE_OVERHANG, y: lineY },
      { x: beside.x + beside.width + LINE_OVERHANG, y: lineY },
    ],
  };
}

export function moveNode(scene: Scene, node: number, row: number): void {
  const { nodeNames, providers, nodeProvider } = scene.graph;
  const column = columnOf(scene, node).map((member) => nodeNames[member.node]);
  if (row < 0 || row >= column.length || column[row] === nodeNames[node]) return;
  const moved = column.filter((name) => name !== nodeNames[node]).toSpliced(row, 0, nodeNames[node]);
  const { device } = providers[nodeProvider[node]];
  edit((workspace) => {
    const order = workspace.cards.find(({ provider }) => provider === device)?.order ?? [];
    const others = order.filter((name) => !column.includes(name));
    return changeCard(workspace, device, { order: [...others, ...moved] });
  });
}
