import { REMOVED, type DesignFlow } from '../../../read/formats/design/design.ts';
import { FIELDS } from '../../../read/formats/design/fields.ts';
import { canonical, compact, groupBy, sameJson } from '../../../workspace/collections.ts';
import { createWorkspace, voteOf } from '../../../workspace/document.ts';
import { InputError } from '../../../workspace/errors.ts';
import type { PathDoc, Scenario, Vote, Workspace } from '../../../workspace/schema.ts';
import { flowIdOf, flowVote, leadingPaths, spreadVote } from '../../../workspace/split-flows.ts';
import { exactBandwidth } from '../../../workspace/units.ts';
import { Flows } from '../flows.ts';
import { buildTopology } from '../ports.ts';
import { buildScenario, compressed, compressionOf } from '../use-cases.ts';
import { compareNames, differingFields, writeFields } from './changes.ts';
import type { DesignText } from './text.ts';

/** The flows of the text as it is now, with the entry that each use case has for each. Entries that lead nowhere go. */
function readFlows(text: DesignText): { flows: Flows; entries: Map<string, Map<string, DesignFlow>> } {
  const { design } = text;
  const flows = new Flows(design, buildTopology(design, ''), '');
  const entries = design.useCases.map(({ name, flows: listed }): [string, Map<string, DesignFlow>] => {
    const found = new Map<string, DesignFlow>();
    for (const flow of listed) {
      try {
        const paths = flows.find(flow);
        if (paths.length) found.set(paths.length > 1 ? flowIdOf(paths[0]) : paths[0].id, flow);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        text.set(['use cases', name, flow.name], undefined);
      }
    }
    return [name, found];
  });
  return { flows, entries: new Map(entries) };
}

export function writePaths(text: DesignText, { paths, consumers }: Workspace): void {
  const { flows } = readFlows(text);
  const { devices } = text.design;
  const present = new Map(flows.paths.map((path) => [path.id, path]));
  const wanted = new Set(paths.map(({ id }) => id));
  for (const id of present.keys()) if (!wanted.has(id)) text.set(['paths', id], flows.isMade(id) ? REMOVED : undefined);
  for (const path of paths) {
    const changes = differingFields(FIELDS.path, present.get(path.id) ?? {}, path);
    if (present.has(path.id)) writeFields(text, ['paths', path.id], changes);
    else text.set(['paths', path.id], Object.fromEntries(changes));
  }
  const listed = new Map(devices.map(({ name, fields }) => [name, fields]));
  for (const consumer of consumers) {
    const changes = differingFields(FIELDS.device, listed.get(consumer.device) ?? {}, consumer);
    if (listed.has(consumer.device)) writeFields(text, ['devices', consumer.device], changes);
    else text.set(['devices', consumer.device], Object.fromEntries(changes));
  }
}

/** The roundest figure that compression turns into the vote. */
function beforeCompression(kBps: number, compression = 0): string {
  const near = (step: number): number => Math.round(kBps / (1 - compression) / step) * step;
  return exactBandwidth(
    [1e5, 1e4, 1e3, 100, 10].map(near).find((each) => compressed(each, compression) === kBps) ?? near(1),
  );
}

function writeVote(text: DesignText, keys: string[], vote: Vote, entry?: DesignFlow, ofDevice?: number): void {
  const compression = entry?.compression ?? ofDevice;
  const [avg, peak] = [vote.avg, vote.peak].map((kBps) => beforeCompression(kBps, compression));
  const others = differingFields(FIELDS.flow, entry?.fields ?? {}, vote);
  if (!entry || !text.holdsMapping(keys)) {
    const all = {
      avg,
      peak: vote.peak ? peak : undefined,
      to: entry?.to,
      ...Object.fromEntries(differingFields(FIELDS.flow, {}, vote)),
    };
    return text.set(keys, Object.keys(compact(all)).length > 1 ? compact(all) : avg);
  }
  if (compressed(entry.avg, compression) !== vote.avg) text.set([...keys, 'avg'], avg);
  if (compressed(entry.peak, compression) !== vote.peak) text.set([...keys, 'peak'], peak);
  writeFields(text, keys, others);
}

export const votesAlike = (a: Scenario, b: Scenario, { id }: PathDoc): boolean =>
  canonical({ ...voteOf(a, id), basis: undefined }) === canonical({ ...voteOf(b, id), basis: undefined });

function writeUseCaseNames(text: DesignText, { scenarios }: Workspace): void {
  const before = text.design.useCases.map(({ name }) => name);
  const { renamed, removed } = compareNames(
    before,
    scenarios.map(({ name }) => name),
  );
  for (const [from, to] of renamed) text.rename(['use cases', from], to);
  for (const name of removed) text.set(['use cases', name], undefined);
  if (!before.length && sameJson(scenarios, createWorkspace().scenarios)) return;
  for (const { name, assumes } of scenarios.filter((each) => !text.has(['use cases', each.name]))) {
    text.set(['use cases', name], {});
    if (assumes) text.comment(['use cases', name], assumes);
  }
}

export function writeUseCases(text: DesignText, workspace: Workspace): void {
  writeUseCaseNames(text, workspace);
  const { flows, entries } = readFlows(text);
  const { design } = text;
  const groups = groupBy(workspace.paths, flowIdOf);
  const flowsOfDevice = groupBy(leadingPaths(workspace.paths), ({ device }) => device);
  const finds = (name: string, paths: PathDoc[]): boolean => {
    try {
      return sameJson(
        flows.find({ name, line: 0 }).map(({ id }) => id),
        paths.map(({ id }) => id),
      );
    } catch {
      return false;
    }
  };
  for (const useCase of design.useCases) {
    const wanted = workspace.scenarios.find(({ name }) => name === useCase.name);
    const present = buildScenario(useCase, design, flows, '');
    const write = (id: string, paths: PathDoc[], vote: Vote): void => {
      const [entry, { device }] = [entries.get(useCase.name)?.get(id), paths[0]];
      const name = entry?.name ?? (flowsOfDevice.get(device)?.length === 1 && finds(device, paths) ? device : id);
      writeVote(text, ['use cases', useCase.name, name], vote, entry, compressionOf(design, paths[0]));
    };
    for (const [id, paths] of groups) {
      if (!wanted || paths.every((path) => votesAlike(present, wanted, path))) continue;
      const vote = flowVote(paths, wanted);
      const even = { name: '', votes: Object.fromEntries(spreadVote(paths, vote)) };
      if (paths.length > 1 && finds(id, paths) && paths.every((path) => votesAlike(even, wanted, path)))
        write(id, paths, vote);
      else {
        const whole = paths.length > 1 && entries.get(useCase.name)?.get(id);
        if (whole) text.set(['use cases', useCase.name, whole.name], undefined);
        for (const path of paths) write(path.id, [path], voteOf(wanted, path.id));
      }
    }
  }
}
