import type { BcmFirmware } from '../read/index.ts';
import { allBcms, listOf, plural, unique, type Workspace } from '../workspace/index.ts';

/** The names of the workspace's BCMs, and those of them that the dump lacks. */
export function bcmCoverage(
  { providers }: Workspace,
  firmware: readonly BcmFirmware[],
): { all: string[]; missing: string[] } {
  const all = unique(allBcms({ providers }).map(({ name }) => name));
  const known = new Set(firmware.map(({ name }) => name));
  return { all, missing: all.filter((name) => !known.has(name)) };
}

export function withCmdDb(workspace: Workspace, firmware: readonly BcmFirmware[], file: string): Workspace {
  const { all, missing } = bcmCoverage(workspace, firmware);
  const note = (text: string): Workspace['notices'] => [...workspace.notices, { level: 'warning', text, file }];
  if (!workspace.providers.length) {
    const bcms = firmware.map((bcm) => ({ ...bcm, nodes: [], keepalive: false, enableMask: 0, voteScale: 1000 }));
    const text = `This cmd-db gives the units of ${plural(bcms.length, 'BCM')}, listed under Clocks. Add the board, its driver or a summary to see their votes.`;
    return {
      ...workspace,
      title: 'Command DB',
      providers: [{ device: 'cmd-db', nodes: [], bcms }],
      notices: note(text),
    };
  }
  if (!all.length) return { ...workspace, notices: note('The cmd-db is not used: this SoC has no known BCMs.') };
  const byName = new Map(firmware.map((bcm) => [bcm.name, bcm]));
  return {
    ...workspace,
    providers: workspace.providers.map((provider) =>
      provider.bcms
        ? { ...provider, bcms: provider.bcms.map((bcm) => ({ ...bcm, ...byName.get(bcm.name) })) }
        : provider,
    ),
    notices: missing.length ? note(`The cmd-db lacks ${listOf(missing)}. Is it from this SoC?`) : workspace.notices,
  };
}
