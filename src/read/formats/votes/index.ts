import type { Format } from '../../common/format.ts';
import type { VoteRow } from './csv.ts';
import { findHeader } from './header.ts';

export interface VotesPart {
  kind: 'votes';
  file: string;
  rows: VoteRow[];
}

const WORKBOOK = /(?<=^|\/)xl\/workbook\.xml$/;

/** Votes from a spreadsheet. The parsers are large, so they load when a file needs them. */
export const votes: Format<VotesPart> = {
  text: {
    hasNames: true,
    sniff: (text) => !!findHeader(text),
    async read(text, file, notices) {
      const { readVotesCsv } = await import('./csv.ts');
      return [{ kind: 'votes', file, rows: readVotesCsv(text, file, notices) }];
    },
  },
  folder: {
    claim: (names) => (names.some((name) => WORKBOOK.test(name)) ? () => true : undefined),
    async read({ whole = new Uint8Array() }, file, notices) {
      const { readVotesXlsx } = await import('./xlsx.ts');
      return [{ kind: 'votes', file, rows: await readVotesXlsx(whole, file, notices) }];
    },
  },
};
