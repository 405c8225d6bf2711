import { baseName, groupBy, nameDispenser, pathEnds, type PathDoc, type Workspace } from '../../workspace/index.ts';
import type { Model } from '../loads/model.ts';

const isMsmBus = ({ workspace }: Model): boolean => workspace.providers.some(({ family }) => family === 'qcom-msm-bus');

/** Whether one side is an msm-bus driver and the other its port to mainline. */
export const isPortOf = (before: Model, after: Model): boolean => isMsmBus(before) !== isMsmBus(after);

/** A mainline port writes "_" for msm-bus's "-", and on RPMh also drops "mas-" and "slv-". */
const portedName = (name: string): string =>
  baseName(name)
    .replaceAll('-', '_')
    .replace(/_display$/, '_disp');
const portedToRpmh = (name: string): string => portedName(name).replace(/^(?:mas|slv)_/, '');

/** The old side's node names in the new side's spelling: `name` and `name@provider` are one node. */
export function alignNames(before: Model, after: Model): string[] {
  const aligned = before.graph.nodeNames.map((name) => (after.network.indexOf.has(name) ? name : undefined));
  for (const keyOf of isPortOf(before, after) ? [portedName, portedToRpmh] : [baseName]) {
    const taken = new Set(aligned);
    const candidates = groupBy(
      after.graph.nodeNames.filter((name) => !taken.has(name)),
      keyOf,
    );
    for (const [node, name] of before.graph.nodeNames.entries()) aligned[node] ??= candidates.get(keyOf(name))?.shift();
  }
  return aligned.map((name, node) => name ?? before.graph.nodeNames[node]);
}

/** Paths pair up by device and name where both sides have that name, and otherwise by device and ends. */
export function pathKeysOf({ paths }: Workspace, other: Workspace): string[] {
  const named = ({ device, name }: PathDoc): string => `${device}\n${name}`;
  const otherNames = new Set(other.paths.filter(({ name }) => name).map(named));
  const dispense = nameDispenser('#');
  return paths.map((path) =>
    dispense(path.name && otherNames.has(named(path)) ? named(path) : `${path.device}\n${pathEnds(path)}`),
  );
}
