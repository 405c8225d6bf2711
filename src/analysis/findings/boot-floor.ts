import { range, unique } from '../../workspace/collections.ts';
import { isMemory } from '../../workspace/document.ts';
import { listOf, plural } from '../../workspace/text.ts';
import { formatBandwidth } from '../../workspace/units.ts';
import { Model } from '../model.ts';
import { namesOf, type Rule } from './finding.ts';

/** What the pinned nodes would read after sync_state. */
function preview(model: Model, pinned: readonly number[]): string {
  if (!pinned.length) return '';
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

export const bootFloor: Rule = (model) => {
  const { workspace, network } = model;
  const memoryFirst = (a: number, b: number): number =>
    Number(isMemory(network.docs[b])) - Number(isMemory(network.docs[a]));
  const pinned = range(network.nodes.length)
    .filter((node) => model.isFloored(node))
    .sort(memoryFirst);
  const blockers = unique(workspace.log.filter(({ kind }) => kind === 'sync-pending').map(({ detail }) => detail));
  if (!workspace.booting || !(pinned.length || blockers.length)) return [];
  const names = namesOf(model, pinned);
  const held = pinned.length
    ? `, so ${plural(pinned.length, 'node')} ${pinned.length > 1 ? 'are' : 'is'} pinned at maximum (${listOf(names, 3)})`
    : '';
  const waiting = blockers.length ? ` It waits for ${listOf(blockers)}.` : '';
  return [
    {
      rule: 'boot-floor',
      severity: 'warning',
      subjects: [...blockers, ...names],
      message: `sync_state has not run${held}.${waiting}${preview(model, pinned)}`,
      advice: blockers.length
        ? `Get ${listOf(blockers)} to probe (driver, firmware, deferred suppliers), or disable ${blockers.length > 1 ? 'them' : 'it'} in the device tree.`
        : 'A consumer has probably not probed: add the output of dmesg to name it.',
    },
  ];
};
