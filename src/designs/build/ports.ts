import type { Arrow, Design, DesignProvider, Fields } from '../format/design.ts';
import {
  compact,
  enforceLimit,
  enforceSize,
  InputError,
  maxOf,
  nameDispenser,
  nearestName,
  range,
  remember,
  suggestion,
  unique,
  type NodeDoc,
  type ProviderDoc,
  type UserCeiling,
} from '../../workspace/index.ts';

export const withFields = <Doc extends object>(doc: Doc, fields: Fields): Doc =>
  compact({ ...doc, ...Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, value ?? undefined])) });

/** The ports that arrows made in a provider, by the name at their other end. */
export interface Ports {
  spec: DesignProvider;
  inputs: Map<string, NodeDoc>;
  outputs: Map<string, NodeDoc[]>;
  /** Of memory: one for each controller. */
  controllers: NodeDoc[];
  /** Of a cache: where its hits end. */
  hits?: NodeDoc;
}

export interface Topology {
  providers: ProviderDoc[];
  ceilings: UserCeiling[];
  ports: Map<string, Ports>;
  /** The key under `ports` of each node, which differs from its name where the text renames it. */
  keys: Map<NodeDoc, string>;
  made: Set<NodeDoc>;
}

function checkArrow({ from, to, line }: Arrow, all: ReadonlyMap<string, Ports>, file: string): void {
  const [source, target] = [all.get(from)?.spec, all.get(to)?.spec];
  const refuse = (cause: string, advice: string): InputError => new InputError(cause, { file, line, advice });
  const names = (): string[] => [...all.keys()];
  if (!source && !target)
    throw refuse(`Neither ${from} nor ${to} is a provider.`, suggestion(nearestName(to, names()) ? to : from, names()));
  if (source?.memory || from === to)
    throw refuse(
      `${from} cannot lead to ${from === to ? 'itself' : `${to}: memory is where a way ends`}.`,
      'Arrows point the way that requests go.',
    );
  if (target?.memory && !source)
    throw refuse(`${from} is a device, and needs a provider between it and the memory.`, suggestion(from, names()));
}

/** Each arrow makes the ports that it needs, once. */
export function makePorts({ providers, arrows }: Design, file: string): Map<string, Ports> {
  const uniqueName = nameDispenser('#');
  const port = (spec: DesignProvider, name: string, line: number, memory = false): NodeDoc => ({
    name: uniqueName(name),
    buswidth: spec.width ?? (maxOf(spec.ports, ({ fields }) => Number(fields.buswidth ?? 0)) || undefined),
    memory,
    links: [],
    file,
    line,
  });
  const all = new Map<string, Ports>();
  for (const spec of providers) {
    const { name, line, memory, hitRate } = spec;
    const count = memory?.controllers ?? 0;
    const controllers = range(count).map((i) => port(spec, count > 1 ? `${name}_${i}` : name, line, true));
    const hits = hitRate === undefined ? undefined : port(spec, `${name}_hits`, line);
    all.set(name, { spec, inputs: new Map(), outputs: new Map(), controllers, hits });
  }
  // A real chip's providers are keyed by their addresses, and known by their labels.
  const byLabel = new Map(providers.filter(({ width }) => !width).map(({ name, fields }) => [fields.label, name]));
  const resolve = (name: string): string => (all.has(name) ? name : (byLabel.get(name) ?? name));
  for (const arrow of arrows) {
    const [from, to, { line }] = [resolve(arrow.from), resolve(arrow.to), arrow];
    checkArrow({ from, to, line }, all, file);
    const [source, target] = [all.get(from), all.get(to)];
    const inputName = source ? `${arrow.to}_from_${arrow.from}` : from;
    const entries = target?.spec.memory
      ? target.controllers
      : target && [remember(target.inputs, from, () => port(target.spec, inputName, line))];
    if (!source) continue;
    const exit = (entry?: NodeDoc): NodeDoc => ({
      ...port(source.spec, `${arrow.from}_to_${entry?.memory ? entry.name : arrow.to}`, line),
      links: entry ? [entry.name] : [],
    });
    remember(source.outputs, to, () => entries?.map(exit) ?? [exit()]);
  }
  return all;
}

/** Every input reaches every output. Listed ports join in only where the provider consists of them. */
function linkInside({ spec, inputs, outputs, hits }: Ports, listed: readonly NodeDoc[], file: string): void {
  const names = new Set<string | number>(listed.map(({ name }) => name));
  const isInput = ({ links }: NodeDoc): boolean => links.some((link) => names.has(link));
  const joining = spec.width ? [] : listed;
  const made = [...[...outputs.values()].flat(), ...(hits ? [hits] : [])].map(({ name }) => name);
  const all = [...joining.filter((node) => !isInput(node)).map(({ name }) => name), ...made];
  enforceLimit('links', inputs.size * all.length + joining.length * made.length, { file });
  for (const input of inputs.values()) input.links = all;
  for (const input of joining.filter(isInput)) input.links = unique([...input.links, ...made]);
}

export const portsIn = ({ inputs, outputs, hits, controllers }: Ports): NodeDoc[] => [
  ...inputs.values(),
  ...[...outputs.values()].flat(),
  ...(hits ? [hits] : []),
  ...controllers,
];

/** The design with the ports of its arrows as they are drawn: under their new names, but otherwise unchanged. */
export function asDrawn(design: Design): Design {
  const ports = makePorts(design, '');
  const providers = [...ports.values()].map((own) => {
    const made = new Set(portsIn(own).map(({ name }) => name));
    const entries = own.spec.ports.map((port) =>
      made.has(port.name) ? { ...port, removed: false, fields: compact({ name: port.fields.name }) } : port,
    );
    return { ...own.spec, ports: entries };
  });
  return { ...design, providers };
}

export function buildTopology(design: Design, file: string): Topology {
  const ports = makePorts(design, file);
  const topology: Topology = { providers: [], ceilings: [], ports, keys: new Map(), made: new Set() };
  /** What became of each made name; undefined for a port that was removed. */
  const fates = new Map<string | number, string | undefined>();
  const taken = new Set<string>();
  for (const [device, own] of ports) {
    const { spec } = own;
    const made = portsIn(own);
    const nodes = new Map(made.map((node) => [node.name, node]));
    const listed = spec.ports
      .filter(({ name, removed }) => !removed && !nodes.has(name))
      .map(({ name, line, fields }) =>
        withFields<NodeDoc>({ name, buswidth: spec.width, links: [], file, line }, fields),
      );
    for (const node of listed) node.links ??= [];
    linkInside(own, listed, file);
    for (const node of made) topology.made.add(node);
    const unmade = [...listed];
    for (const { name, fields, limit, removed } of spec.ports) {
      const node = nodes.get(name) ?? (removed ? undefined : unmade.shift());
      if (node && topology.made.has(node)) {
        for (const [key, value] of Object.entries(fields))
          if (value === null) Reflect.deleteProperty(node, key);
          else Reflect.set(node, key, value);
        Object.assign(node, { name: node.name ?? name, links: node.links ?? [] });
        fates.set(name, removed ? undefined : node.name);
      }
      if (removed) nodes.delete(name);
      else if (node) nodes.set(name, node);
      if (node && limit) topology.ceilings.push({ on: 'node', name: node.name, ...limit });
    }
    for (const [key, node] of nodes) {
      if (taken.size === taken.add(node.name).size)
        throw new InputError(`Two ports are named "${node.name}".`, { file, line: node.line, advice: 'Rename one.' });
      topology.keys.set(node, key);
    }
    const { efficiency, hitRate, memory, line, limit, fields } = spec;
    const doc = { device, efficiency, hitRate, dram: memory?.type, file, line, nodes: [...nodes.values()] };
    topology.providers.push(withFields(doc, fields));
    if (limit) topology.ceilings.push({ on: 'provider', name: device, ...limit });
  }
  for (const node of topology.keys.keys())
    node.links = node.links.flatMap((link) =>
      fates.has(link) && !taken.has(String(link)) ? (fates.get(link) ?? []) : link,
    );
  enforceSize({ providers: topology.providers, paths: [] }, { file });
  return topology;
}
