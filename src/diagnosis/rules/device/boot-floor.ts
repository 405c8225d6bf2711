import {
  fileName,
  formatBandwidth,
  isMemory,
  listOf,
  plural,
  range,
  unique,
  type Workspace,
} from '../../../workspace/index.ts';
import { Model } from '../../../analysis/index.ts';
import { namesOf, type Finding, type Rule } from '../../finding.ts';

/** What the pinned nodes would read after sync_state. */
function preview(model: Model, pinned: readonly number[]): string {
  if (!pinned.length) return '';
  if (model.workspace.origin.excerpt) return ' This is an excerpt, so it cannot tell what they would read afterwards.';
  const after = new Model({ ...model.workspace, booting: false, captured: [] });
  const silent = pinned.filter((node) => !after.network.reading(node).avg && !after.network.reading(node).peak);
  const memory = pinned.find((node) => isMemory(model.network.docs[node]) && !silent.includes(node));
  const effects = [
    memory !== undefined &&
      `${model.graph.nodeNames[memory]} would drop to avg ${formatBandwidth(after.network.reading(memory).avg)}, peak ${formatBandwidth(after.network.reading(memory).peak)}`,
    silent.length ? `${listOf(namesOf(model, silent), 4)} would fall to zero` : 'no node would fall to zero',
  ];
  return ` After it, ${effects.filter(Boolean).join(', and ')}.`;
}

/** The devices that the log names, and the deferred ones that are consumers. With no device tree, any deferred one may be. */
function blockersOf({ log, paths, board }: Workspace): { named: string[]; suspects: string[] } {
  const deferred = unique(log.filter(({ kind }) => kind === 'deferred').map(({ device }) => device));
  const pending = log.filter(({ kind }) => kind === 'sync-pending').map(({ detail }) => detail);
  const consumers = new Set(paths.map(({ device }) => device));
  return {
    named: unique([...pending, ...deferred.filter((device) => consumers.has(device))]),
    suspects: board ? [] : deferred,
  };
}

export const bootFloor: Rule = (model) => {
  const { workspace, network } = model;
  const memoryFirst = (a: number, b: number): number =>
    Number(isMemory(network.docs[b])) - Number(isMemory(network.docs[a]));
  const pinned = range(network.nodes.length)
    .filter((node) => model.isFloored(node))
    .sort(memoryFirst);
  const { named, suspects } = blockersOf(workspace);
  if (!workspace.booting || !(pinned.length || named.length)) return [];
  const names = namesOf(model, pinned);
  const held = pinned.length
    ? `, so ${plural(pinned.length, 'node')} ${pinned.length > 1 ? 'are' : 'is'} pinned at maximum (${listOf(names, 3)})`
    : '';
  const finding = (subjects: string[], message: string, advice: string): Finding[] => [
    { rule: 'boot-floor', severity: 'warning', subjects: [...subjects, ...names], message, advice },
  ];
  // The framework lifts the floors only when every provider has had its call, so one driver without it holds them all.
  const neverSyncing = workspace.providers.find(({ noSyncState }) => noSyncState);
  if (neverSyncing)
    return finding(
      [],
      `The provider driver${neverSyncing.file ? ` ${fileName(neverSyncing.file)}` : ''} has no sync_state callback${workspace.origin.kernel ? ` in Linux ${workspace.origin.kernel}` : ''}${held}. No consumer is at fault.${preview(model, pinned)}`,
      'Add `.sync_state = icc_sync_state` to the driver, once every device that needs a bus votes for it.',
    );
  const blockers = named.length ? named : suspects;
  const waiting = named.length
    ? ` It waits for ${listOf(named)}.`
    : suspects.length
      ? ` It may wait for ${listOf(suspects)}, whose probe is deferred.`
      : '';
  return finding(
    blockers,
    `sync_state has not run${held}.${waiting}${preview(model, pinned)}`,
    blockers.length
      ? `Get ${listOf(blockers)} to probe (driver, firmware, deferred suppliers), or disable ${blockers.length > 1 ? 'them' : 'it'} in the device tree.`
      : 'A consumer has probably not probed: add the output of dmesg, or devices_deferred from debugfs, to name it.',
  );
};
