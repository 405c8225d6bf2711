import {
  append,
  isMemory,
  maxOf,
  range,
  remember,
  sumOf,
  type NodeDoc,
  type ProviderDoc,
} from '../../workspace/index.ts';

/** A NoC, or the memory. Places are shares of the picture's height. */
export interface PictureBlock {
  label: string;
  /** Steps from the memory. */
  depth: number;
  y: number;
  /** The share of all masters whose way to memory passes through it. */
  flow: number;
  /** Where each of its own masters starts. */
  masters: number[];
  feeders: PictureBlock[];
}

interface Branch {
  label: string;
  masters: number;
  feeders: Branch[];
}

/** With fewer providers than this, the structure lies among the nodes, so those where ways meet are the blocks. */
const FEWEST_PROVIDERS = 3;
/** The room for a NoC's label, and the gap to its neighbour, counted in masters. */
const LEAST_ROWS = 4;
const GAP_ROWS = 1;

/** The shortest ways to memory form a tree. It is found backwards, from the memory. */
function treeOf(providers: readonly ProviderDoc[]): Branch | undefined {
  const owners = new Map(providers.flatMap((provider) => provider.nodes.map((node) => [node, provider] as const)));
  const nodes = [...owners.keys()].filter(({ twinOf }) => !twinOf);
  const memory = nodes.find(isMemory);
  if (!memory) return undefined;
  const feedersOf = new Map<string, NodeDoc[]>();
  for (const node of nodes) for (const link of node.links) append(feedersOf, String(link), node);
  const root: Branch = { label: 'Memory', masters: 0, feeders: [] };
  const branches = new Map<object, Branch>();
  const branchAt = (key: object, label: string, next: Branch): Branch =>
    remember(branches, key, () => {
      const branch = { label, masters: 0, feeders: [] };
      next.feeders.push(branch);
      return branch;
    });
  const reached = new Map([[memory, root]]);
  // The loop also visits what it adds to the map, which makes it a breadth-first search.
  for (const [node, next] of reached) {
    for (const feeder of feedersOf.get(node.name) ?? []) {
      if (reached.has(feeder)) continue;
      const provider = owners.get(feeder);
      const isMaster = !feedersOf.has(feeder.name);
      let branch = next;
      if (provider && providers.length >= FEWEST_PROVIDERS)
        branch = branchAt(provider, provider.label ?? provider.device, next);
      else if (!isMaster) branch = branchAt(feeder, feeder.name, next);
      if (isMaster) branch.masters++;
      reached.set(feeder, branch);
    }
  }
  return root;
}

const flowOf = ({ masters, feeders }: Branch): number => masters + sumOf(feeders, flowOf);
const usedFeeders = ({ feeders }: Branch): Branch[] => feeders.filter(flowOf);
const reachOf = (branch: Branch): number => 1 + maxOf(usedFeeders(branch), reachOf);

/** The longest branches go in the middle, so that the picture is balanced. */
function middleOut(branches: Branch[]): Branch[] {
  const sorted = branches.toSorted((a, b) => reachOf(b) - reachOf(a) || flowOf(b) - flowOf(a));
  const above = sorted.filter((_, rank) => rank % 2 === 1);
  const below = sorted.filter((_, rank) => rank % 2 === 0);
  return [...above.reverse(), ...below];
}

function contentRows(branch: Branch): number {
  return branch.masters + sumOf(usedFeeders(branch), rowsOf);
}

function rowsOf(branch: Branch): number {
  return Math.max(LEAST_ROWS, contentRows(branch)) + (branch.masters ? GAP_ROWS : 0);
}

/** Each branch has a band of rows to itself, so no two links cross. Undefined if no master has a way to memory. */
export function pictureOf(providers: readonly ProviderDoc[]): PictureBlock | undefined {
  const root = treeOf(providers);
  if (!root || !flowOf(root)) return undefined;
  const allRows = rowsOf(root);
  const allMasters = flowOf(root);
  const place = (branch: Branch, depth: number, top: number): PictureBlock => {
    let row = top + (rowsOf(branch) - contentRows(branch)) / 2;
    const takeMasters = (count: number): number[] => {
      const first = row;
      row += count;
      return range(count).map((i) => (first + i + 0.5) / allRows);
    };
    const above = takeMasters(Math.ceil(branch.masters / 2));
    const feeders = middleOut(usedFeeders(branch)).map((feeder) => {
      const block = place(feeder, depth + 1, row);
      row += rowsOf(feeder);
      return block;
    });
    return {
      label: branch.label,
      depth,
      y: (top + rowsOf(branch) / 2) / allRows,
      flow: flowOf(branch) / allMasters,
      masters: [...above, ...takeMasters(branch.masters - above.length)],
      feeders,
    };
  };
  return place(root, 0, 0);
}
