import { REMOVED, type DesignProvider, type Limit } from '../../../read/formats/design/design.ts';
import { FIELDS } from '../../../read/formats/design/fields.ts';
import { unique } from '../../../workspace/collections.ts';
import type { NodeDoc, ProviderDoc, UserCeiling, Workspace } from '../../../workspace/schema.ts';
import { exactShare } from '../../../workspace/units.ts';
import { buildTopology, type Topology } from '../ports.ts';
import { compareNames, differingFields, writeFields, writeLimit } from './changes.ts';
import type { DesignText } from './text.ts';

const limitsOn = (on: UserCeiling['on'], ceilings: readonly UserCeiling[]): Map<string, Limit> =>
  new Map(ceilings.filter((each) => each.on === on).map((each) => [each.name, each]));

/** What is left of a chain without some names. */
function cutChain(stops: string[][], gone: readonly string[]): string[][][] {
  const pieces: string[][][] = [[]];
  for (const names of stops.map((stop) => stop.filter((name) => !gone.includes(name))))
    if (names.length) pieces[pieces.length - 1].push(names);
    else pieces.push([]);
  return pieces.filter(({ length }) => length > 1);
}

function writeNames(text: DesignText, { providers }: Workspace): void {
  const { renamed, removed } = compareNames(
    text.design.providers.map(({ name }) => name),
    providers.map(({ device }) => device),
  );
  for (const [from, to] of renamed) text.rename(['providers', from], to);
  for (const name of removed) text.set(['providers', name], undefined);
  text.changeChains((stops) =>
    cutChain(
      stops.map((names) => names.map((name) => renamed.get(name) ?? name)),
      removed,
    ),
  );
  for (const provider of providers.filter(({ device }) => !text.has(['providers', device])))
    text.set(['providers', provider.device], {
      ...Object.fromEntries(differingFields(FIELDS.provider, {}, provider)),
      ports: {},
    });
}

function writeFigures(text: DesignText, spec: DesignProvider, provider: ProviderDoc, limit: Limit | undefined): void {
  const keys = ['providers', spec.name];
  const widths = unique(provider.nodes.map(({ buswidth }) => buswidth));
  if (spec.width && widths.length === 1 && widths[0] && widths[0] !== spec.width)
    text.set([...keys, spec.memory ? 'bits' : 'width'], widths[0] * (spec.memory ? 8 : 1));
  if (spec.memory && limit?.kHz && limit.kHz !== spec.limit?.kHz && limit.kHz % 1000 === 0) {
    text.set([...keys, 'memory'], `${spec.memory.type}-${limit.kHz / 1000}`);
    for (const key of ['clock', 'capacity']) text.set([...keys, key], undefined);
  } else writeLimit(text, keys, spec.limit, limit);
  // Without a limit, only a provider that lists ports is complete.
  if (!limit && !text.has([...keys, 'ports'])) text.set([...keys, 'ports'], {});
  if (spec.efficiency !== provider.efficiency)
    text.set([...keys, 'efficiency'], provider.efficiency && exactShare(provider.efficiency));
  writeFields(text, keys, differingFields(FIELDS.provider, spec.fields, provider));
}

type VisitPorts = (keys: string[], present: NodeDoc[], wanted: NodeDoc[], topology: Topology) => void;

function forEachProvider(text: DesignText, { providers }: Workspace, visit: VisitPorts): void {
  const topology = buildTopology(text.design, '');
  const wanted = new Map(providers.map(({ device, nodes }) => [device, nodes]));
  for (const { device, nodes } of topology.providers)
    visit(['providers', device, 'ports'], nodes, wanted.get(device) ?? [], topology);
}

function writePortNames(text: DesignText, workspace: Workspace): void {
  forEachProvider(text, workspace, (keys, present, wanted, { keys: keyOf, made }) => {
    const names = (nodes: NodeDoc[]): string[] => nodes.map(({ name }) => name);
    const { renamed, removed } = compareNames(names(present), names(wanted));
    for (const node of present) {
      const [own, name] = [[...keys, keyOf.get(node) ?? ''], renamed.get(node.name)];
      if (removed.includes(node.name)) text.set(own, made.has(node) ? REMOVED : undefined);
      else if (name && (made.has(node) || text.has([...own, 'name']))) text.set([...own, 'name'], name);
      else if (name) text.rename(own, name);
    }
    const known = new Set([...names(present), ...renamed.values()]);
    for (const node of wanted.filter(({ name }) => !known.has(name)))
      text.set(
        [...keys, node.name],
        Object.fromEntries(differingFields(FIELDS.port, { name: node.name, links: [] }, node)),
      );
  });
}

function writePortFields(text: DesignText, workspace: Workspace): void {
  const limits = limitsOn('node', workspace.ceilings);
  let presentLimits: Map<string, Limit> | undefined;
  forEachProvider(text, workspace, (keys, present, wanted, topology) => {
    const byName = new Map(wanted.map((node) => [node.name, node]));
    presentLimits ??= limitsOn('node', topology.ceilings);
    for (const node of present) {
      const own = [...keys, topology.keys.get(node) ?? ''];
      writeFields(text, own, differingFields(FIELDS.port, node, byName.get(node.name) ?? node));
      writeLimit(text, own, presentLimits.get(node.name), limits.get(node.name));
    }
  });
}

/** A change goes to the provider's own figures where it can, and otherwise under its ports. */
export function writeProviders(text: DesignText, workspace: Workspace): void {
  writeNames(text, workspace);
  const limits = limitsOn('provider', workspace.ceilings);
  const specs = new Map(text.design.providers.map((spec) => [spec.name, spec]));
  for (const provider of workspace.providers) {
    const spec = specs.get(provider.device);
    if (spec) writeFigures(text, spec, provider, limits.get(provider.device));
  }
  writePortNames(text, workspace);
  writePortFields(text, workspace);
}
