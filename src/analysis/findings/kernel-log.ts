import { groupBy } from '../../workspace/collections.ts';
import { listOf } from '../../workspace/text.ts';
import type { Rule } from './finding.ts';

const ADVICE: [RegExp, string][] = [
  [
    /-517|EPROBE_DEFER/,
    'Either a provider on the way had not probed yet, which passes, or no links join the two ends.',
  ],
  [/RPMh address|command db/, "The firmware's cmd-db lacks that BCM: compare the driver with a cmd-db dump."],
  [/-22|EINVAL|invalid index/, 'Check its interconnects property against #interconnect-cells and the binding header.'],
];

/** The interconnect errors of dmesg, and why a device that blocks sync_state has not probed. */
export const kernelLog: Rule = ({ workspace: { log, paths } }) => {
  const consumers = groupBy(paths, ({ device }) => device);
  const blockers = new Set(log.filter(({ kind }) => kind === 'sync-pending').map(({ detail }) => detail));
  const relevant = log.filter(
    ({ kind, device }) => kind === 'error' || (kind === 'deferred' && (consumers.has(device) || blockers.has(device))),
  );
  return [...groupBy(relevant, ({ device, detail }) => `${device}\n${detail}`).values()].map((entries) => {
    const { kind, device, detail, file, line } = entries[0];
    const names = consumers.get(device)?.flatMap(({ name }) => name ?? []) ?? [];
    const repeats = entries.length > 1 ? ` (${entries.length} times)` : '';
    return {
      rule: 'kernel-log',
      severity: kind === 'error' ? 'warning' : 'note',
      subjects: device ? [device] : [],
      message: `${device || 'The kernel'} logged "${detail}"${repeats}.${names.length ? ` Its paths are ${listOf(names)}.` : ''}`,
      advice:
        kind === 'deferred'
          ? 'A consumer that never probes blocks sync_state: see devices_deferred in debugfs.'
          : (ADVICE.find(([pattern]) => pattern.test(detail))?.[1] ?? 'Read the lines around it in the log.'),
      file,
      line,
    };
  });
};
