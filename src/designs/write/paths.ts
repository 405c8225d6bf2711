import { REMOVED, type Design, type DesignFlow } from '../format/design.ts';
import { FIELDS } from '../format/fields.ts';
import { attempt, flowIdOf, groupBy, type PathDoc, type Workspace } from '../../workspace/index.ts';
import { Flows, type Wanted } from '../build/flows.ts';
import { buildTopology } from '../build/ports.ts';
import { differingFields, writeFields } from './changes.ts';
import { removeStages } from './pipelines.ts';
import type { DesignText } from './text.ts';

/** None for a name that leads nowhere. */
export const pathsFor = (flows: Flows, wanted: Wanted): PathDoc[] => attempt(() => flows.find(wanted)) ?? [];

/** The flows of a design, and the paths that each entry of a use case stands for. */
export function readFlows(design: Design): { flows: Flows; pathsOf: Map<DesignFlow, PathDoc[]> } {
  const flows = new Flows(design, buildTopology(design, ''), '');
  const entries = design.useCases.flatMap((useCase) => useCase.flows);
  return { flows, pathsOf: new Map(entries.map((entry) => [entry, pathsFor(flows, entry)])) };
}

/** Removes the entries of use cases whose paths are gone. One that is taken in goes from where it is written. */
export function removeEntries(text: DesignText, isGone: (paths: PathDoc[]) => boolean): void {
  const { design } = text;
  const { pathsOf } = readFlows(design);
  for (const { name, flows } of design.useCases)
    for (const entry of flows)
      if (isGone(pathsOf.get(entry) ?? [])) text.set(['use cases', name, entry.name], undefined);
}

function removePaths(text: DesignText, flows: Flows, wanted: ReadonlySet<string>): void {
  for (const [flow, paths] of groupBy(flows.paths, flowIdOf)) {
    const gone = paths.filter(({ id }) => !wanted.has(id));
    const goesWhole = gone.length === paths.length && gone.every(({ id }) => id !== flow && !flows.isListed(id));
    if (goesWhole) text.set(['paths', flow], REMOVED);
    for (const { id } of gone)
      if (goesWhole || flows.isListed(id)) text.remove(['paths', id], 0);
      else text.set(['paths', id], REMOVED);
  }
}

export function writePaths(text: DesignText, { paths }: Workspace): void {
  const wanted = new Set(paths.map(({ id }) => id));
  const isGone = (flow: PathDoc[]): boolean => flow.length > 0 && !flow.some(({ id }) => wanted.has(id));
  // A flow that only its entries asked for goes with them.
  removeEntries(text, isGone);
  const { design } = text;
  const { flows } = readFlows(design);
  const present = new Map(flows.paths.map((path) => [path.id, path]));
  for (const { name, removed } of design.paths)
    if (!removed && !present.has(name) && !wanted.has(name)) text.remove(['paths', name], 0);
  removePaths(text, flows, wanted);
  for (const path of paths) {
    const changes = differingFields(FIELDS.path, present.get(path.id) ?? {}, path);
    if (present.has(path.id)) writeFields(text, ['paths', path.id], changes);
    else text.set(['paths', path.id], Object.fromEntries(changes));
  }
}

/** A device that neither an arrow nor a path names can be no stage, and has no estimates. */
export function writeDevices(text: DesignText, { consumers }: Workspace): void {
  const { design } = text;
  const { flows } = readFlows(design);
  for (const pipeline of design.pipelines) removeStages(text, pipeline, (device) => !flows.hasDevice(device));
  const listed = new Map(design.devices.map((device) => [device.name, device]));
  const wanted = new Set(consumers.map(({ device }) => device));
  for (const name of listed.keys()) if (!wanted.has(name)) text.remove(['devices', name], 0);
  for (const consumer of consumers) {
    const keys = ['devices', consumer.device];
    const entry = listed.get(consumer.device);
    const isGone = (consumer.realTime || entry?.compression !== undefined) && !flows.hasDevice(consumer.device);
    if (isGone) text.set([...keys, 'compression'], undefined);
    const changes = differingFields(
      FIELDS.device,
      entry?.fields ?? {},
      isGone ? { ...consumer, realTime: undefined } : consumer,
    );
    if (entry) writeFields(text, keys, changes);
    else text.set(keys, Object.fromEntries(changes));
  }
}
