import { U32_MAX } from '../core/index.ts';
import { compact, nameDispenser, sumOf, type ConsumerDoc, type PathDoc, type Workspace } from '../workspace/index.ts';
import { IDLE, type Mode } from './device.ts';
import type { Kind } from './kinds.ts';
import type { ConsumerModel, Draft, Subject } from './model.ts';
import { modelFor } from './models/index.ts';

/** A consumer together with the model of its driver. */
export interface Driven {
  consumer: ConsumerDoc;
  model: ConsumerModel;
  subject: Subject;
  /** By their place in the device tree; unset for one that was removed. */
  paths: (PathDoc | undefined)[];
  noVote?: string;
}

export function drivenDevices({ consumers, paths, board }: Pick<Workspace, 'consumers' | 'paths' | 'board'>): Driven[] {
  if (!consumers.some(({ hardware }) => hardware)) return [];
  const byId = new Map(paths.map((path) => [path.id, path]));
  let panel = board?.panel;
  return consumers.flatMap((consumer): Driven[] => {
    const { hardware, device, disabled } = consumer;
    const model = hardware && modelFor(hardware.compatibles);
    if (!model) return [];
    const itsPaths = (hardware.paths ?? []).map((id) => byId.get(id));
    const subject = { ...hardware, device, names: itsPaths.map((path) => path?.name ?? ''), panel };
    // The panel hangs on the first display controller.
    if (model.kind === 'display' && !disabled) panel = undefined;
    return [{ consumer, model, subject, paths: itsPaths, noVote: model.noVote?.(subject) }];
  });
}

/** The average counts again, divided by this, so that it decides between two modes with one peak. */
const TIE_BREAK_DIVISOR = 1000;

/** How much a mode moves, for putting modes and devices in order. */
export const weightOf = ({ votes }: Mode): number =>
  sumOf(votes, ({ avg, peak }) => Math.max(avg, peak) + avg / TIE_BREAK_DIVISOR);

type Slots = readonly (Pick<PathDoc, 'id' | 'name'> | undefined)[];

export function toMode({ vote, source, ...rest }: Draft, paths: Slots, defaultSource: string): Mode {
  const votes = paths.flatMap((path, index) => {
    if (!path) return [];
    const { avg = 0, peak = 0 } = vote(path.name ?? '', index) ?? {};
    return { path: path.id, avg: Math.min(avg, U32_MAX), peak: Math.min(peak, U32_MAX) };
  });
  return compact({ ...rest, source: source ?? defaultSource, votes });
}

/** Idle, then the drafts under names that differ. */
export function toModes(drafts: readonly Draft[], paths: Slots, source: string): Mode[] {
  const uniqueName = nameDispenser(' #');
  return [{ name: IDLE, vote: () => undefined }, ...drafts].map((draft) =>
    toMode({ ...draft, name: uniqueName(draft.name) }, paths, source),
  );
}

/** The modes in which its driver casts votes; none if it casts none. */
export const driverModes = ({ model, subject, paths, noVote }: Driven): Mode[] =>
  noVote ? [] : toModes(model.modes(subject), paths, model.source);

/** Buses are known by their numbers, and one that we made up would mislead. */
const NEVER_NUMBERED: readonly Kind[] = ['i2c', 'spi', 'uart', 'pcie', 'other'];

/** Names each consumer for people. Devices that would share a name are numbered, the enabled ones first. */
export function withTitles(workspace: Workspace): Workspace {
  const driven = drivenDevices(workspace);
  const enabled = driven.filter(({ consumer }) => !consumer.disabled);
  const disabled = driven.filter(({ consumer }) => consumer.disabled);
  const uniqueTitle = nameDispenser(' ');
  const titles = new Map<ConsumerDoc, string>();
  for (const { consumer, model, subject } of [...enabled, ...disabled]) {
    const title = model.title(subject);
    titles.set(consumer, NEVER_NUMBERED.includes(model.kind) ? title : uniqueTitle(title));
  }
  const consumers = workspace.consumers.map((consumer) => compact({ ...consumer, title: titles.get(consumer) }));
  return { ...workspace, consumers };
}
