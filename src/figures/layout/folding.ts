import { range, type CardDoc } from '../../workspace/index.ts';
import type { LayoutGraph, LayoutOptions } from './types.ts';

/** With no paths to go by, a SoC this small is shown whole. */
const SMALL_SOC = 60;

const CONFIGURATION = /_cfg(?:@|$)/;

/** Which nodes and links the paths use, and who links to whom. */
export class Usage {
  readonly nodeUse: Uint32Array;
  readonly linkUse: Uint32Array;
  readonly outLinks: number[][];
  readonly inLinks: number[][];
  readonly hasPaths: boolean;

  constructor(
    readonly graph: LayoutGraph,
    keep: readonly number[] = [],
  ) {
    this.nodeUse = new Uint32Array(graph.nodeNames.length);
    this.linkUse = new Uint32Array(graph.linkFrom.length);
    for (const route of graph.routes) for (const node of route) this.nodeUse[node]++;
    for (const links of graph.routeLinks) for (const link of links) this.linkUse[link]++;
    this.hasPaths = this.nodeUse.some(Boolean);
    for (const node of keep) this.nodeUse[node] ||= 1;
    this.outLinks = graph.nodeNames.map(() => []);
    this.inLinks = graph.nodeNames.map(() => []);
    graph.linkFrom.forEach((from, link) => {
      if (from === graph.linkTo[link]) return;
      this.outLinks[from].push(link);
      this.inLinks[graph.linkTo[link]].push(link);
    });
  }

  isInner(link: number): boolean {
    const { nodeProvider, linkFrom, linkTo } = this.graph;
    return nodeProvider[linkFrom[link]] === nodeProvider[linkTo[link]];
  }

  nodesOf(provider: number): number[] {
    const { first, count } = this.graph.providers[provider];
    return range(count).map((offset) => first + offset);
  }

  /** The unused nodes at the tips of a provider, and those that only lead to such tips. Its gateways show, but for idle ones to a NoC's registers. */
  idleLeaves(provider: number): Set<number> {
    const { linkFrom, linkTo, nodeNames } = this.graph;
    const leaves = new Set<number>();
    if (!this.hasPaths && nodeNames.length <= SMALL_SOC) return leaves;
    const isTip = (node: number): boolean =>
      !this.nodeUse[node] &&
      ((this.hasPaths && CONFIGURATION.test(nodeNames[node])) ||
        ([...this.inLinks[node], ...this.outLinks[node]].every((link) => this.isInner(link)) &&
          (this.inLinks[node].every((link) => leaves.has(linkFrom[link])) ||
            this.outLinks[node].every((link) => leaves.has(linkTo[link])))));
    let rest = this.nodesOf(provider);
    for (let round = 0; round < (this.hasPaths ? 8 : 1); round++) {
      const tips = rest.filter(isTip);
      if (!tips.length) break;
      for (const node of tips) leaves.add(node);
      rest = rest.filter((node) => !leaves.has(node));
    }
    // A row that hides one node saves nothing, and a card of nothing but that row shows nothing.
    return leaves.size > 1 && (rest.length || leaves.size > 12) ? leaves : new Set();
  }
}

export interface Folding {
  style: 'full' | 'brief';
  /** Those that show. */
  nodes: number[];
  /** Those of them that a gauge stands for. */
  memory?: number[];
  collapsed: boolean;
  idle: boolean;
  fold?: { count: number; open: boolean };
}

/** What a provider's full card shows. It depends on which paths exist, never on their votes. */
export function foldProvider(
  usage: Usage,
  provider: number,
  options: Omit<LayoutOptions, 'cards'>,
  choice: CardDoc['fold'],
): Folding {
  const all = usage.nodesOf(provider);
  const idle = usage.hasPaths && !options.unfoldAll && !all.some((node) => usage.nodeUse[node]);
  if (options.overview || choice === 'closed' || !all.length || (idle && !choice))
    return { style: 'full', nodes: [], collapsed: true, idle };
  const leaves = options.unfoldAll || idle ? new Set<number>() : usage.idleLeaves(provider);
  const fold = leaves.size ? { count: leaves.size, open: choice === 'open' } : undefined;
  const nodes = choice === 'open' ? all : all.filter((node) => !leaves.has(node));
  // From close up, each of a memory's interleaved controllers is a node of its own.
  const memory = options.focus?.memories.find((own) => own.length === 1 && nodes.includes(own[0]));
  return { style: 'full', nodes, memory: options.editing ? undefined : memory, collapsed: false, idle, fold };
}
