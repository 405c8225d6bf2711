import { InputError } from './errors.ts';
import type { NodeDoc, PathDoc, ProviderDoc, Scenario, Vote, Workspace } from './schema.ts';
import { baseName } from './text.ts';

const FORMAT_VERSION = 1;

export function createWorkspace(parts: Partial<Workspace> = {}): Workspace {
  return {
    format: 'iccscope',
    version: FORMAT_VERSION,
    title: 'Untitled',
    origin: { kind: 'design' },
    booting: false,
    bucket: 'active',
    warnAt: 0.8,
    providers: [],
    consumers: [],
    paths: [],
    scenarios: [{ name: 'default', votes: {} }],
    scenario: '',
    ceilings: [],
    cards: [],
    unfoldAll: false,
    notes: [],
    captured: [],
    log: [],
    sourceFaults: [],
    notices: [],
    ...parts,
  };
}

export function checkVersion(version: unknown, file?: string): void {
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    throw new InputError(
      `This workspace is from a newer iccscope (format ${version}; this one reads up to ${FORMAT_VERSION}).`,
      {
        file,
        advice: 'Update iccscope to open it.',
      },
    );
  }
}

/** Edits replace what they change and share the rest, so identity tells what is new. */
export const changedFields = (before: Workspace, after: Workspace): Partial<Workspace> =>
  Object.fromEntries(Object.entries(after).filter(([field, value]) => value !== before[field as keyof Workspace]));

export const activeScenario = ({ scenarios, scenario }: Pick<Workspace, 'scenarios' | 'scenario'>): Scenario =>
  scenarios.find(({ name }) => name === scenario) ?? scenarios[0];

const NO_VOTE: Vote = { avg: 0, peak: 0 };

export const voteOf = ({ votes }: Scenario, pathId: string): Vote =>
  Object.hasOwn(votes, pathId) ? votes[pathId] : NO_VOTE;

export const tagOf = (path: PathDoc, vote: Vote): number => vote.tag ?? path.tag ?? 0;

export const allNodes = ({ providers }: { providers: readonly ProviderDoc[] }): NodeDoc[] =>
  providers.flatMap((provider) => provider.nodes);

export const printedName = (node: NodeDoc): string => node.kernelName ?? node.name;

export const providerLabel = (provider: ProviderDoc): string => provider.label || provider.device;

export const pathEnds = (path: PathDoc): string => `${baseName(path.src)} → ${baseName(path.dst)}`;

/** The id that a new path would like to have; the caller makes it unique. */
export const pathIdFor = ({ device, name, src, dst }: Pick<PathDoc, 'device' | 'name' | 'src' | 'dst'>): string =>
  `${device}/${name || `${baseName(src)}-${baseName(dst)}`}`;

/** Looks up what a consumer is called on screen. */
export function consumerLabels({ consumers }: Pick<Workspace, 'consumers'>): (device: string) => string {
  const labels = new Map(consumers.map(({ device, label }) => [device, label]));
  return (device) => labels.get(device) || device;
}

/** Tells the paths that are listed apart: those of a disabled device, and those that a capture lacks. */
export function offTest({ consumers }: Pick<Workspace, 'consumers'>): (path: PathDoc) => boolean {
  const disabled = new Set(consumers.filter((consumer) => consumer.disabled).map(({ device }) => device));
  return (path) => !!path.absent || disabled.has(path.device);
}

const MEMORY_NAME = /^(?:(?:slv_)?ebi\d*(?:_ch\d+)?|dram|ddr|ddr[-_]emi|bus[-_]dmc|.*\(DRAM\))$/i;

export const isMemory = (node: NodeDoc): boolean => node.memory ?? MEMORY_NAME.test(baseName(node.name));

export const serialiseWorkspace = (workspace: Workspace): string => `${JSON.stringify(workspace, null, 2)}\n`;
