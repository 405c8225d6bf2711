import type { Model } from '../../../analysis/index.ts';
import { allBcms, allNodes, groupBy, listOf, unique, type Workspace } from '../../../workspace/index.ts';
import { adviceOn } from '../../log/known-lines.ts';
import type { Rule } from '../../rule.ts';

/** What a message is about, where it gives only a number or a name from a table. */
function referents(detail: string, { providers, paths }: Workspace): { names: string[]; sentence: string } {
  const [, side, id] = /rpm_smd_send (mas|slv) (\d+)/.exec(detail) ?? [];
  const bcm = /(\w+) (?:could not find RPMh address|command db)/.exec(detail)?.[1];
  const path = /failed on path (\S+)/.exec(detail)?.[1];
  const told = (names: string[], sentence: (list: string) => string): ReturnType<typeof referents> => ({
    names,
    sentence: names.length ? ` ${sentence(listOf(names))}` : '',
  });
  if (side) {
    // The tables leave out an id of 0, and mark a node that has none with -1.
    const nodes = allNodes({ providers: providers.filter(({ family }) => family === 'qcom-rpm') });
    const names = nodes
      .filter(({ fields }) => fields && (fields[`${side}_rpm_id`] ?? 0) === Number(id))
      .map(({ name }) => name);
    return told(names, (list) => `${side === 'mas' ? 'Master' : 'Slave'} ${id} of the RPM is ${list}.`);
  }
  if (bcm)
    return told(
      unique(
        allBcms({ providers })
          .filter(({ name }) => name === bcm)
          .flatMap(({ nodes }) => nodes),
      ),
      (list) => `That BCM serves ${list}.`,
    );
  if (/RPMH requests/.test(detail))
    return { names: [], sentence: ' The BCM voter sent it for all RPMh providers, and does not say for which vote.' };
  return told(
    unique(paths.filter(({ name }) => path && name === path).map(({ device }) => device)),
    (list) => `A path of that name belongs to ${list}.`,
  );
}

export const kernelLog: Rule<Model> = {
  id: 'kernel-log',
  severity: 'warning',
  otherSeverities: ['note'],
  explanation:
    "An interconnect error in the kernel's log, tied to its device; or why a consumer, which may block sync_state, has not probed.",
  check({ workspace }) {
    const { log, paths } = workspace;
    const consumers = groupBy(paths, ({ device }) => device);
    const blockers = new Set(log.filter(({ kind }) => kind === 'sync-pending').map(({ detail }) => detail));
    const relevant = log.filter(
      ({ kind, device }) =>
        kind === 'error' || (kind === 'deferred' && (consumers.has(device) || blockers.has(device))),
    );
    return [...groupBy(relevant, ({ device, detail }) => `${device}\n${detail}`).values()].map((entries) => {
      const { kind, device, detail, file, line } = entries[0];
      const names = consumers.get(device)?.flatMap(({ name }) => name ?? []) ?? [];
      const repeats = entries.length > 1 ? ` (${entries.length} times)` : '';
      const about = referents(detail, workspace);
      return {
        severity: kind === 'error' ? 'warning' : 'note',
        subjects: unique([...(device ? [device] : []), ...about.names]),
        message: `${device || 'The kernel'} logged "${detail}"${repeats}.${about.sentence}${names.length ? ` Its paths are ${listOf(names)}.` : ''}`,
        advice: adviceOn({ kind, detail }),
        file,
        line,
      };
    });
  },
};
