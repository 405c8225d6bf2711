import type { Design } from '../format/design.ts';
import { readDesign } from '../format/yaml.ts';
import { attempt, type Workspace } from '../../workspace/index.ts';
import { write } from './index.ts';

/** What only a text can say, and the workspace does not hold. */
const featuresOf = ({ arrows, providers, devices, useCases, text }: Design): string[] => [
  ...(arrows.length ? ['the arrows under connections'] : []),
  ...providers.flatMap(({ name, memory }) => (memory ? [`${name}'s memory speed, bits and controllers`] : [])),
  ...providers.flatMap(({ name, hitRate }) => (hitRate === undefined ? [] : [`the effect of ${name}'s hit rate`])),
  ...devices.flatMap(({ name, compression }) => (compression ? [`${name}'s compression`] : [])),
  ...useCases.flatMap(({ name, flows }) =>
    flows.flatMap((flow) => (flow.compression ? [`${flow.name}'s compression in "${name}"`] : [])),
  ),
  ...(/^[^#\n]*: +\*\S/m.test(text) ? ['what is shared through aliases'] : []),
];

/** In an arrow, a name that a device shares with a provider means the provider. The device's paths are then fixed. */
function hiddenDevices(before: Design, after: Design, devices: ReadonlySet<string>): string[] {
  const isNew = (name: string): boolean => !before.providers.some((provider) => provider.name === name);
  return after.providers
    .filter(({ name }) => devices.has(name) && isNew(name) && before.arrows.some(({ from }) => from === name))
    .map(({ name }) => `the arrows of the device "${name}", as a provider has that name`);
}

/** What the text would no longer have, once the workspace's edits are written into it. Empty if it can say them all. */
export function lossesOf(workspace: Workspace, { text, meant, isAnew } = write(workspace)): string[] {
  const source = workspace.design?.text;
  if (source === undefined || text === source) return [];
  const before = attempt(() => readDesign(source, ''));
  if (!before) return ['the text as it was written'];
  const after = readDesign(text, '');
  const kept = new Set(after.pipelines.map(({ name }) => name));
  const devices = new Set(meant.paths.map(({ device }) => device));
  // A pipeline whose devices were all deleted went with them.
  const pipelines = before.pipelines
    .filter(({ name, stages }) => !kept.has(name) && (isAnew || stages.some(({ device }) => devices.has(device))))
    .map(({ name }) => `the pipeline "${name}"`);
  if (!isAnew) return [...hiddenDevices(before, after, devices), ...pipelines];
  // A text with no use cases stands for the one that every workspace has.
  const useCases = (before.useCases.length ? meant.scenarios : [])
    .filter(({ name }) => !after.useCases.some((useCase) => useCase.name === name.trim()))
    .map(({ name }) => `the use case "${name}"`);
  const losses = [...featuresOf(before), ...pipelines, ...useCases];
  return losses.length ? losses : ['the order and layout of its lines'];
}
