import Papa from 'papaparse';
import {
  compact,
  doubtAboutUnit,
  InputError,
  LIMITS,
  messageOf,
  parseBandwidth,
  parseInteger,
  type Notice,
  type Vote,
} from '../../../workspace/index.ts';
import { findHeader, type Column } from './header.ts';

export interface VoteRow extends Partial<Record<'scenario' | 'id' | 'device' | 'name' | 'src' | 'dst', string>> {
  line: number;
  vote: Vote;
}

const YES = /^(?:1|true|yes|y|on|x|wahr|vrai|verdadero|ja|oui|)$/i;
const NO = /^(?:0|false|no|n|off|falsch|faux|falso|nein|non)$/i;

const GROUPED = /^[1-9]\d{0,2}[.,]\d{3}(?![\d.,])/;

/** "2.000" is two or two thousand. Another number of the file settles it; so does a file in which commas separate the cells. */
function thousandsMark(numbers: readonly string[], delimiter: string): '.' | ',' | undefined {
  const clear = numbers.filter((text) => !GROUPED.test(text));
  if (clear.some((text) => /\d,\d{1,2}(?!\d)|\d,\d{4}|^0,\d|\d\.\d{3}[.,]\d/.test(text))) return '.';
  return clear.some((text) => /\d\.\d|\d,\d{3},\d/.test(text)) || delimiter === ',' ? ',' : undefined;
}

function readBandwidth(text: string, unit: string, mark: string | undefined): number {
  const grouped = GROUPED.exec(text)?.[0];
  if (!grouped || /^kB(?:\/s|ps)?$/i.test(text.slice(grouped.length).trim() || unit)) return parseBandwidth(text, unit);
  if (!mark)
    throw new InputError(`"${text}" could have a thousands mark or a decimal one.`, {
      advice: 'Save the sheet without thousands marks, and with another number of decimals.',
    });
  return parseBandwidth(grouped.replace(mark, '').replace(',', '.') + text.slice(grouped.length), unit);
}

/** Votes as spreadsheets save them: any delimiter, a title above the header, and units in the cells or in the header. */
export function readVotesCsv(text: string, file: string, notices: Notice[]): VoteRow[] {
  const header = findHeader(text);
  if (!header) return [];
  const { data, errors } = Papa.parse<string[]>(text.slice(header.end), {
    delimiter: header.delimiter,
    newline: '\n',
    preview: LIMITS.paths * 20,
  });
  let next = header.line + 1;
  const lines = data.map((cells) => (next += cells.join().split('\n').length) - cells.join().split('\n').length);
  const broken = errors.find(({ code }) => code === 'MissingQuotes');
  if (broken)
    throw new InputError('A quoted cell is never closed.', {
      file,
      line: lines[broken.row ?? 0],
      advice: 'Add the closing quote.',
    });
  const figures = (cells: string[]): string[] =>
    (['avg', 'peak'] as const).map((column) => cells[header.columns.indexOf(column)]?.normalize('NFKC').trim() ?? '');
  const mark = thousandsMark(data.flatMap(figures), header.delimiter);
  const units = [header.units.avg, header.units.peak];
  const doubts = new Map<string, number>();
  const rows = data.flatMap((cells, i): VoteRow[] => {
    const line = lines[i];
    // An apostrophe keeps a spreadsheet from running a name as a formula.
    const cell = (column: Column): string | undefined =>
      cells[header.columns.indexOf(column)]?.trim().replace(/^'(?='*[=+\-@\t\r])/, '') || undefined;
    const [scenario, id, device, name, src, dst] = (['scenario', 'id', 'device', 'name', 'src', 'dst'] as const).map(
      cell,
    );
    const isFooter = /^(?:grand |sub)?total\b/i.test(cells.find((each) => each.trim()) ?? '') && !id && !src;
    const repeatsHeader = !!findHeader(cells.join(header.delimiter));
    if (cells.every((each) => !each.trim()) || cells[0].startsWith('#') || isFooter || repeatsHeader) return [];
    try {
      if (cells.slice(header.columns.length).some((each) => each.trim()))
        throw new InputError(
          'This row has more cells than the header. Put quotes around a cell that holds the delimiter.',
        );
      if (
        i === 0 &&
        (!(id ?? device ?? name ?? src) || /B\/s|Bps/i.test(figures(cells).join())) &&
        !/\d/.test(figures(cells).join())
      ) {
        // A second header row gives the units.
        figures(cells).forEach((unit, column) => (units[column] = unit.replace(/[()[\]–—-]/g, '') || units[column]));
        return [];
      }
      if (!id && !device && !name && !src) throw new InputError('This row names no path.');
      const [enabled = '', tag] = [cell('enabled'), cell('tag')];
      if (!YES.test(enabled) && !NO.test(enabled)) throw new InputError(`"${enabled}" is neither yes nor no.`);
      const [avg, peak] = figures(cells).map((text, column) => readBandwidth(text || '0', units[column], mark));
      figures(cells).forEach((figure, column) => {
        const doubt = doubtAboutUnit(/\d$/.test(figure) ? `${figure} ${units[column]}` : figure);
        if (doubt && !doubts.has(doubt)) doubts.set(doubt, line);
      });
      const vote = compact({
        avg,
        peak,
        enabled: NO.test(enabled) ? false : undefined,
        tag: tag ? parseInteger(tag.replace(/[.,]0+$/, ''), 'tag') : undefined,
      });
      return [{ line, scenario, id, device, name, src, dst, vote }];
    } catch (error) {
      throw new InputError(messageOf(error), { file, line });
    }
  });
  if (!rows.length) throw new InputError('The table has a header but no votes.', { file, line: header.line });
  for (const [doubt, line] of doubts) notices.push({ level: 'warning', text: doubt, file, line });
  return rows;
}
