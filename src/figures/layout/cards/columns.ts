import { maxOf, range, unique } from '../../../workspace/index.ts';
import type { Usage } from './folding.ts';
import { feedersFirst, findFlow, startsAlong } from '../placing/ranking.ts';
import { SIZE, type LayoutOptions, type Point } from '../types.ts';

/** Past either, columns by depth would be too slow to order or too wide to read, and the nodes fill a grid. */
const MOST_LAYERED = { nodes: 200, columns: 14 };
/** Up to this many masters stay in one column. */
const TALLEST_COLUMN = 10;
/** Pills are wide and low, so a block of them looks even with this many rows for each column. */
const ROWS_PER_COLUMN = 2.4;
/** Sorts a node that has no place yet after all that have one. */
const LAST = 1e9;

interface Columns {
  nodes: readonly number[];
  /** Of each of those nodes. */
  columns: number[];
  isGrid: boolean;
}

/** Inputs on the left and outputs on the right; in a full card, other nodes stay next to what they link to. */
export function assignColumns(
  usage: Usage,
  nodes: readonly number[],
  innerLinks: readonly number[],
  isBrief: boolean,
): Columns {
  const { linkFrom, linkTo } = usage.graph;
  const local = new Map(nodes.map((node, i) => [node, i]));
  const flow = findFlow(
    nodes.length,
    innerLinks.map((link) => ({
      from: local.get(linkFrom[link]) ?? 0,
      to: local.get(linkTo[link]) ?? 0,
      weight: usage.linkUse[link],
    })),
  );
  const depths = startsAlong(
    flow,
    () => 1,
    (i) => !isBrief && !usage.isEntry(nodes[i]) && flow.previous[i].length <= flow.next[i].length,
  );
  const last = maxOf(depths, (depth) => depth);
  if (nodes.length > MOST_LAYERED.nodes || last >= MOST_LAYERED.columns) {
    const rows = Math.ceil(Math.sqrt(nodes.length * ROWS_PER_COLUMN));
    const order = feedersFirst(flow);
    return { nodes: order.map((i) => nodes[i]), columns: order.map((_, at) => Math.floor(at / rows)), isGrid: true };
  }
  const isOutput = (i: number): boolean =>
    !flow.next[i].length &&
    (usage.isExit(nodes[i]) ||
      (!flow.previous[i].length && usage.inLinks[nodes[i]].some((link) => usage.isInner(link))));
  const columns = depths.map((depth, i) =>
    isOutput(i) && (flow.previous[i].length || !usage.isEntry(nodes[i])) ? last : depth,
  );
  // Only a card that is the whole picture has the width to spare.
  const isAlone = !isBrief && usage.graph.providers.length <= 2;
  const hubOf = (i: number): number => linkTo[usage.outLinks[nodes[i]][0]] ?? -1;
  return { nodes, columns: isAlone ? wrapMasters(columns, hubOf) : columns, isGrid: false };
}

/** In the editor a link moves nothing: nodes stay in their columns and their order, and a new one comes last in the first. */
export function keepColumns({ graph }: Usage, nodes: readonly number[], kept: LayoutOptions['slots']): Columns {
  const slotOf = (node: number): Point | undefined => kept?.get(graph.nodeNames[node]);
  const leftOf = (node: number): number => Math.round(slotOf(node)?.x ?? SIZE.padding);
  const lefts = unique(nodes.map(leftOf)).sort((a, b) => a - b);
  const sorted = nodes.toSorted((a, b) => (slotOf(a)?.y ?? LAST) - (slotOf(b)?.y ?? LAST));
  return { nodes: sorted, columns: sorted.map((node) => lefts.indexOf(leftOf(node))), isGrid: true };
}

/** Spreads a tall first column over several. Masters that feed the same node stay together. */
function wrapMasters(columns: readonly number[], hubOf: (index: number) => number): number[] {
  const masters = range(columns.length).filter((i) => !columns[i]);
  const count = Math.ceil(masters.length / Math.max(TALLEST_COLUMN, Math.sqrt(masters.length * ROWS_PER_COLUMN)));
  const rows = Math.ceil(masters.length / count);
  const place = new Map(masters.sort((a, b) => hubOf(a) - hubOf(b)).map((i, at) => [i, Math.floor(at / rows)]));
  return columns.map((column, i) => place.get(i) ?? column + Math.max(count - 1, 0));
}
