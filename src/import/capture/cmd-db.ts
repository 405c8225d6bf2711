import type { Workspace } from '../../workspace/schema.ts';
import { listOf, plural } from '../../workspace/text.ts';
import type { LineReaderFactory } from '../text/reader.ts';

export interface BcmFirmware {
  name: string;
  unit: number;
  width: number;
}

const ENTRY = /^\s*0x([\da-f]{5,8}):\s+(\S+)(?:\s+\[([\da-f\s]*)\])?$/i;
const SECTION = /^\s*Slave\s+(\w+)/;

/** The `cmd-db` dump of debugfs. Only its BCM entries matter. */
export const cmdDbReader: LineReaderFactory = (file, notices) => {
  const bcms: BcmFirmware[] = [];
  let section: string | undefined;
  let afterHeading = false;
  return {
    take({ text, number }) {
      const [heading, entry] = [SECTION.exec(text), ENTRY.exec(text)];
      const isRule = afterHeading && /^\s*-+$/.test(text);
      afterHeading = !!heading;
      section = heading?.[1] ?? section;
      if (entry && (section ? section === 'BCM' : /^0*5[\da-f]{4}$/i.test(entry[1]))) {
        const bytes = entry[3]?.match(/[\da-f]{2}/gi)?.map((byte) => parseInt(byte, 16)) ?? [];
        const littleEndian = (from: number, to: number): number =>
          bytes.slice(from, to).reduceRight((value, byte) => value * 256 + byte, 0);
        if (bytes.length >= 6) bcms.push({ name: entry[2], unit: littleEndian(0, 4), width: littleEndian(4, 6) });
        else notices.push({ level: 'warning', text: `BCM ${entry[2]} has no unit and width.`, file, line: number });
      }
      return !!(heading ?? entry) || isRule || text.trim() === 'Command DB DUMP';
    },
    finish: () => (bcms.length ? [{ kind: 'cmd-db', file, bcms }] : []),
  };
};

/** The names of the workspace's BCMs, and those of them that the dump lacks. */
export function bcmCoverage(
  { providers }: Workspace,
  firmware: readonly BcmFirmware[],
): { all: string[]; missing: string[] } {
  const all = [...new Set(providers.flatMap(({ bcms = [] }) => bcms.map(({ name }) => name)))];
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
    providers: workspace.providers.map((each) =>
      each.bcms ? { ...each, bcms: each.bcms.map((bcm) => ({ ...bcm, ...byName.get(bcm.name) })) } : each,
    ),
    notices: missing.length ? note(`The cmd-db lacks ${listOf(missing)}. Is it from this SoC?`) : workspace.notices,
  };
}
