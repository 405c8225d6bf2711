import { append, createWorkspace, isMemory, Network, remember, type NodeDoc } from '../../workspace/index.ts';
import type { Topology } from './ports.ts';

/** One of the paths that a flow spreads over, with its shares. */
interface Leg {
  name: string;
  dst: string;
  avg: number;
  peak: number;
  route?: string[];
}

// A leg's name is part of its path's id, which texts and stored votes refer to. So renaming has to take names apart.
const PEAK_BEFORE = ' peak before ';
const HITS_IN = ' hits in ';
/** Behind a cache, the path to a memory of one controller has the id of its whole flow. This names that path alone. */
export const MISSES = ' misses';
export const LEG_WORDS = new RegExp(`(${PEAK_BEFORE}|${HITS_IN}|${MISSES}$)`);

export interface Way {
  src: string;
  legs: Leg[];
}

/** A route to memory ends with a port of the provider before it, and a controller. Interleaving splits before those. */
const STEPS_AFTER_INTERLEAVING = 2;

/** Where the devices of a topology can send, and how their traffic splits on the way. */
export class Ways {
  readonly sources = new Map<string, NodeDoc[]>();
  readonly ends = new Map<string, NodeDoc[]>();
  private readonly network: Network;
  private readonly reached = new Map<NodeDoc, Set<string>>();

  constructor(private readonly topology: Topology) {
    const { ports, providers, keys } = topology;
    this.network = new Network(createWorkspace({ providers }));
    const addEnd = (name: string, nodes: NodeDoc[]): void => {
      if (nodes.length && nodes.every((node) => keys.has(node))) this.ends.set(name, nodes);
    };
    for (const [name, { inputs, outputs, controllers }] of ports) {
      for (const [from, node] of inputs) if (!ports.has(from) && keys.has(node)) append(this.sources, from, node);
      for (const [to, nodes] of outputs) if (!ports.has(to)) addEnd(to, nodes);
      addEnd(name, controllers);
    }
    for (const node of keys.keys()) if (!topology.made.has(node) && isMemory(node)) addEnd(node.name, [node]);
  }

  memoriesOf(device: string): string[] {
    return [...this.ends].filter(([to, [end]]) => isMemory(end) && this.sourceFor(device, to)).map(([to]) => to);
  }

  /** Undefined where nothing leads there. */
  between(device: string, to: string): Way | undefined {
    const source = this.sourceFor(device, to);
    return source && { src: source.name, legs: this.legsOf(source, to, this.ends.get(to) ?? []) };
  }

  /** Whether each node of a route is there, and links to the next. */
  isWhole(route: readonly string[]): boolean {
    const { docs, indexOf } = this.network;
    return route.every((name, step) => {
      const index = indexOf.get(name);
      return index !== undefined && (step === route.length - 1 || docs[index].links.includes(route[step + 1]));
    });
  }

  private sourceFor(device: string, to: string): NodeDoc | undefined {
    const target = this.ends.get(to)?.[0];
    const reach = (from: NodeDoc): Set<string> =>
      remember(this.reached, from, () => new Set(this.network.reachableFrom(from.name)));
    return target && this.sources.get(device)?.find((source) => reach(source).has(target.name));
  }

  /**
   * Averages add up again upstream of a split, but the kernel takes the highest peak and not their sum.
   * So each split also gets a path that carries the whole peak as far as the flow is whole.
   */
  private legsOf(source: NodeDoc, to: string, targets: readonly NodeDoc[]): Leg[] {
    const route = this.network.routeBetween(source.name, targets[0].name) ?? [];
    const providerAt = (step: number): string =>
      this.network.providerOf(this.network.indexOf.get(route[step]) ?? 0).device;
    const others: Leg[] = [];
    let share = 1;
    const splitAfter = (step: number, name: string): void => {
      others.push({
        name: to + PEAK_BEFORE + name,
        dst: route[step],
        route: route.slice(0, step + 1),
        avg: 0,
        peak: share,
      });
    };
    for (const step of isMemory(targets[0]) ? route.keys() : []) {
      const { spec, hits } = this.topology.ports.get(providerAt(step)) ?? {};
      if (!spec?.hitRate || !hits || !this.topology.keys.has(hits)) continue;
      if (step && providerAt(step - 1) === spec.name) continue;
      splitAfter(step, spec.name);
      const hit = share * spec.hitRate;
      others.push({ name: to + HITS_IN + spec.name, dst: hits.name, avg: hit, peak: hit });
      share -= hit;
    }
    if (targets.length > 1) splitAfter(Math.max(route.length - 1 - STEPS_AFTER_INTERLEAVING, 0), 'interleaving');
    const perTarget = share / targets.length;
    const nameOf = (target: NodeDoc): string => (targets.length > 1 ? (this.topology.keys.get(target) ?? to) : to);
    return [
      ...targets.map((target) => ({ name: nameOf(target), dst: target.name, avg: perTarget, peak: perTarget })),
      ...others,
    ];
  }
}
