import Papa from 'papaparse';
import readWorkbook from 'read-excel-file/universal';
import { InputError, listOf, messageOf, type Notice } from '../../../workspace/index.ts';
import { readVotesCsv, type VoteRow } from './csv.ts';
import { findHeader } from './header.ts';

/** A number gets more decimals than a thousands mark could have after it, so that it cannot be misread. */
function textOf(cell: unknown): string {
  if (typeof cell === 'number') return Number.isInteger(cell) ? String(cell) : cell.toFixed(9);
  if (typeof cell === 'string' || typeof cell === 'boolean') return String(cell);
  return cell instanceof Date ? cell.toISOString() : '';
}

/** Each sheet that has a header of votes. Of several, one without a scenario column is a scenario by its name. */
export async function readVotesXlsx(bytes: Uint8Array, file: string, notices: Notice[]): Promise<VoteRow[]> {
  const sheets = await readWorkbook(Uint8Array.from(bytes).buffer).catch((error: unknown) => {
    throw new InputError(`This workbook cannot be read: ${messageOf(error)}.`, {
      file,
      advice: 'Save the sheet again, or as CSV.',
    });
  });
  const tables = sheets.map(({ sheet, data }) => ({
    sheet,
    text: Papa.unparse(
      data.map((row) => row.map(textOf)),
      { newline: '\n' },
    ),
  }));
  const withVotes = tables.filter(({ text }) => findHeader(text));
  if (!withVotes.length)
    throw new InputError('No sheet of this workbook has a header of votes.', {
      file,
      advice: 'A header names a device or a path, and its avg or peak.',
    });
  const others = tables.filter((table) => table.text && !withVotes.includes(table));
  if (others.length)
    notices.push({
      level: 'info',
      text: `Skipped, having no header of votes: ${listOf(others.map(({ sheet }) => `the sheet "${sheet}"`))}.`,
      file,
    });
  return withVotes.flatMap(({ sheet, text }) =>
    readVotesCsv(`${text}\n`, `${file}, sheet "${sheet}"`, notices).map((row) => ({
      ...row,
      scenario: row.scenario ?? (withVotes.length > 1 ? sheet : undefined),
    })),
  );
}
