import type { Format, LineReaderFactory } from '../../common/format.ts';

export interface BcmFirmware {
  name: string;
  unit: number;
  width: number;
  address: number;
}

const ENTRY = /^\s*0x([\da-f]{5,8}):\s+(\S+)(?:\s+\[([\da-f\s]*)\])?$/i;
const SECTION = /^\s*Slave\s+(\w+)/;
/** An excerpt has no headings, and its addresses must tell. */
const BCM_ADDRESS = /^0*5[\da-f]{4}$/i;

/** The `cmd-db` dump of debugfs. Only its BCM entries matter. */
const readLines: LineReaderFactory<CmdDbPart> = (file, notices) => {
  const bcms: BcmFirmware[] = [];
  let section: string | undefined;
  let afterHeading = false;
  return {
    take({ text, number }) {
      const heading = SECTION.exec(text);
      const entry = ENTRY.exec(text);
      const isRule = afterHeading && /^\s*-+$/.test(text);
      afterHeading = !!heading;
      section = heading?.[1] ?? section;
      if (entry && (section ? section === 'BCM' : BCM_ADDRESS.test(entry[1]))) {
        const bytes = entry[3]?.match(/[\da-f]{2}/gi)?.map((byte) => parseInt(byte, 16)) ?? [];
        const littleEndian = (from: number, to: number): number =>
          bytes.slice(from, to).reduceRight((value, byte) => value * 256 + byte, 0);
        if (bytes.length >= 6)
          bcms.push({
            name: entry[2],
            unit: littleEndian(0, 4),
            width: littleEndian(4, 6),
            address: parseInt(entry[1], 16),
          });
        else notices.push({ level: 'warning', text: `BCM ${entry[2]} has no unit and width.`, file, line: number });
      }
      return !!(heading ?? entry) || isRule || text.trim() === 'Command DB DUMP';
    },
    finish: () => (bcms.length ? [{ kind: 'cmd-db', file, bcms }] : []),
  };
};

export interface CmdDbPart {
  kind: 'cmd-db';
  file: string;
  bcms: BcmFirmware[];
}

export const cmdDb: Format<CmdDbPart> = { lines: readLines };
