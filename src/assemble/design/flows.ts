import type { Design } from '../../read/formats/design/design.ts';
import { append, remember } from '../../workspace/collections.ts';
import { createWorkspace, isMemory } from '../../workspace/document.ts';
import { InputError } from '../../workspace/errors.ts';
import { Network } from '../../workspace/network.ts';
import type { NodeDoc, PathDoc } from '../../workspace/schema.ts';
import { listOf, suggestion } from '../../workspace/text.ts';
import { withFields, type Topology } from './ports.ts';

export interface Wanted {
  /** A device, "device/target", or the id of a listed path. */
  name: string;
  to?: string;
  line: number;
}

interface Leg {
  name: string;
  dst: string;
  avg: number;
  peak: number;
  route?: string[];
}

/** The paths of a design. A flow gets its own when something first asks for it. */
export class Flows {
  private readonly network: Network;
  private readonly sources = new Map<string, NodeDoc[]>();
  private readonly ends = new Map<string, NodeDoc[]>();
  private readonly reached = new Map<NodeDoc, Set<string>>();
  private readonly made = new Map<string, PathDoc[]>();
  private readonly entries: Map<string, Design['paths'][number]>;
  private readonly listed = new Map<string, PathDoc>();

  constructor(
    design: Design,
    private readonly topology: Topology,
    private readonly file: string,
  ) {
    const { ports, providers, keys } = topology;
    this.network = new Network(createWorkspace({ providers }));
    this.entries = new Map(design.paths.map((entry) => [entry.name, entry]));
    const addEnd = (name: string, nodes: NodeDoc[]): unknown =>
      nodes.length && nodes.every((node) => keys.has(node)) && this.ends.set(name, nodes);
    for (const [name, { inputs, outputs, controllers }] of ports) {
      for (const [from, node] of inputs) if (!ports.has(from) && keys.has(node)) append(this.sources, from, node);
      for (const [to, nodes] of outputs) if (!ports.has(to)) addEnd(to, nodes);
      addEnd(name, controllers);
    }
    for (const node of keys.keys()) if (!topology.made.has(node) && isMemory(node)) addEnd(node.name, [node]);
    for (const { name: id, fields } of design.paths)
      if (['device', 'src', 'dst'].every((key) => typeof fields[key] === 'string'))
        this.listed.set(id, withFields({ id } as PathDoc, fields));
    for (const device of this.sources.keys()) if (this.memoriesOf(device).length === 1) this.make(device, undefined, 1);
  }

  /** A listed path that has the id of a made one takes its place. */
  get paths(): PathDoc[] {
    const all = new Map([...this.made.values()].flat().map((path) => [path.id, path]));
    for (const [id, path] of this.listed) all.set(id, path);
    return [...all.values()];
  }

  isMade(id: string): boolean {
    return !this.listed.has(id) && this.paths.some((path) => path.id === id);
  }

  hasDevice(device: string): boolean {
    return this.sources.has(device) || [...this.listed.values()].some((path) => path.device === device);
  }

  find({ name, to, line }: Wanted): PathDoc[] {
    if (this.sources.has(name)) return this.make(name, to, line);
    const listed = this.listed.get(name);
    if (listed) return [listed];
    const [, device = '', target] = /^(.+)\/(.+)$/.exec(name) ?? [];
    const leg = this.sources.has(device) && !this.ends.has(target) && this.paths.find(({ id }) => id === name);
    if (leg) return [leg];
    if (this.sources.has(device)) return this.make(device, target, line);
    const own = [...this.listed.values()].filter((path) => path.device === name);
    if (own.length === 1) return own;
    if (own.length)
      throw this.refuse(`${name} has several paths.`, line, `Name one: ${listOf(own.map(({ id }) => id))}.`);
    throw this.refuse(
      `There is no device "${name}".`,
      line,
      suggestion(name, [...this.sources.keys(), ...this.listed.keys()]),
    );
  }

  private refuse(cause: string, line: number, advice: string): InputError {
    return new InputError(cause, { file: this.file, line, advice });
  }

  private reaches(from: NodeDoc, to: NodeDoc): boolean {
    return remember(this.reached, from, () => new Set(this.network.reachableFrom(from.name))).has(to.name);
  }

  private memoriesOf(device: string): string[] {
    return [...this.ends]
      .filter(([, [end]]) => isMemory(end) && this.sources.get(device)?.some((source) => this.reaches(source, end)))
      .map(([name]) => name);
  }

  private make(device: string, given: string | undefined, line: number): PathDoc[] {
    const memories = given === undefined ? this.memoriesOf(device) : [given];
    if (memories.length !== 1)
      throw this.refuse(
        `${device} reaches ${listOf(memories) || 'no memory'}.`,
        line,
        memories.length ? 'Say which with "to:".' : 'Connect it, or say where it sends with "to:".',
      );
    const [to] = memories;
    const targets = this.ends.get(to);
    if (!targets) throw this.refuse(`No way ends at "${to}".`, line, suggestion(to, [...this.ends.keys()]));
    const source = this.sources.get(device)?.find((each) => this.reaches(each, targets[0]));
    if (!source) throw this.refuse(`No connections lead from ${device} to ${to}.`, line, 'Add the missing arrow.');
    const of = `${device}/${to}`;
    return remember(this.made, of, () =>
      this.legsOf(source, to, targets).flatMap(({ name, dst, avg, peak, route }, _, { length }) => {
        const part = length > 1 ? { of, avg, peak } : undefined;
        const path = { id: `${device}/${name}`, device, name, src: source.name, dst, route, part };
        const entry = this.entries.get(path.id);
        return entry?.removed ? [] : withFields(path, entry?.fields ?? {});
      }),
    );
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
    const split = (step: number, name: string): number =>
      others.push({
        name: `${to} peak before ${name}`,
        dst: route[step],
        route: route.slice(0, step + 1),
        avg: 0,
        peak: share,
      });
    for (const step of isMemory(targets[0]) ? route.keys() : []) {
      const { spec, hits } = this.topology.ports.get(providerAt(step)) ?? {};
      if (!spec?.hitRate || !hits || !this.topology.keys.has(hits)) continue;
      if (step && providerAt(step - 1) === spec.name) continue;
      split(step, spec.name);
      const hit = share * spec.hitRate;
      others.push({ name: `${to} hits in ${spec.name}`, dst: hits.name, avg: hit, peak: hit });
      share -= hit;
    }
    if (targets.length > 1) split(Math.max(route.length - 3, 0), 'interleaving');
    const each = share / targets.length;
    const nameOf = (target: NodeDoc): string => (targets.length > 1 ? (this.topology.keys.get(target) ?? to) : to);
    return [...targets.map((target) => ({ name: nameOf(target), dst: target.name, avg: each, peak: each })), ...others];
  }
}
