import { allNodes, append, removePath, type NodeDoc, type Workspace } from '../../workspace/index.ts';
import { buildTopology } from '../build/ports.ts';
import type { DesignText } from './text.ts';

/** What is left of a chain without some names. */
export function cutChain(stops: string[][], gone: ReadonlySet<string>): string[][][] {
  const pieces: string[][][] = [[]];
  for (const names of stops.map((stop) => stop.filter((name) => !gone.has(name))))
    if (names.length) pieces[pieces.length - 1].push(names);
    else pieces.push([]);
  return pieces.filter(({ length }) => length > 1);
}

export const withoutFlowsFrom = (workspace: Workspace, sources: ReadonlySet<string>): Workspace =>
  workspace.paths.filter(({ src }) => sources.has(src)).reduce((before, { id }) => removePath(before, id), workspace);

/**
 * Takes deleted providers and devices out of the arrows, and gives the workspace as the text then has it: a device goes
 * with its port, and takes its flows along. A target that flows still end at stays, so that their figures do.
 */
export function writeDeletions(
  text: DesignText,
  workspace: Workspace,
  renamedPorts: ReadonlyMap<string, string>,
): { meant: Workspace; deletedSources: Set<string> } {
  const { ports, keys } = buildTopology(text.design, '');
  const names = new Set(allNodes(workspace).map(({ name }) => name));
  const isGone = ({ name }: NodeDoc): boolean => !names.has(name) && !renamedPorts.has(name);
  const portsOfDevice = new Map<string, NodeDoc[]>();
  const sources = new Set<string>();
  for (const { inputs, outputs } of ports.values()) {
    for (const [from, node] of inputs) {
      if (ports.has(from)) continue;
      append(portsOfDevice, from, node);
      if (keys.has(node) && isGone(node)) sources.add(node.name);
    }
    for (const [to, [node]] of outputs) if (!ports.has(to)) append(portsOfDevice, to, node);
  }
  const left = withoutFlowsFrom(workspace, sources);
  const ends = new Set(left.paths.map(({ dst }) => dst));
  const gone = new Set(
    [...portsOfDevice]
      .filter(([, nodes]) => nodes.some((node) => keys.has(node)))
      .filter(([, nodes]) => nodes.every((node) => isGone(node) && !ends.has(node.name)))
      .map(([device]) => device),
  );
  const consumers = left.consumers.filter(
    ({ device }) => !gone.has(device) || left.paths.some((path) => path.device === device),
  );
  for (const name of ports.keys()) {
    if (workspace.providers.some(({ device }) => device === name)) continue;
    gone.add(name);
    text.set(['providers', name], undefined);
  }
  if (gone.size) text.changeChains((stops) => cutChain(stops, gone));
  return { meant: { ...left, consumers }, deletedSources: sources };
}
