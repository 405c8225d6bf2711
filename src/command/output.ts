import { leftOutWarning } from '../export/index.ts';
import { formatPlace, maxOf, printable, type Notice, type Workspace } from '../workspace/index.ts';

/** Names from files must not be able to steer the terminal. */
const forTerminal = (text: string): string => text.replace(/[^\n\t]+/g, printable);

export const write = (text: string): void => void process.stdout.write(forTerminal(text));

export const print = (text: string): void => write(`${text}\n`);

export const warn = (text: string): void => void process.stderr.write(`${forTerminal(text)}\n`);

/** JSON escapes the C0 controls itself; the others get escapes here, which keeps the data whole. */
export function printJson(value: unknown, indent?: number): void {
  const escape = (char: string): string =>
    printable(char) === char ? char : `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  process.stdout.write(`${JSON.stringify(value, null, indent).replace(/[\u007f-\u009f\u2028-\u2069]/g, escape)}\n`);
}

/** One long cell sticks out of its column, and does not push all the other rows apart. */
const WIDEST_COLUMN = 48;

export function table(rows: readonly (readonly string[])[], indent = ''): string {
  const longestIn = (column: number): number => maxOf(rows, (row) => row[column].length);
  const widths = rows[0]?.map((_, column) => Math.min(longestIn(column), WIDEST_COLUMN)) ?? [];
  const padded = (row: readonly string[]): string[] =>
    row.map((cell, column) => printable(cell).padEnd(widths[column]));
  return rows.map((row) => indent + padded(row).join('  ').trimEnd()).join('\n');
}

export function printNotices(notices: readonly Notice[]): void {
  for (const notice of notices) {
    const parts = [notice.level === 'info' ? 'note' : 'warning', formatPlace(notice), notice.text];
    warn(printable(parts.filter(Boolean).join(': ')));
  }
}

/** What the user must know of a workspace that was just read, before any result. */
export function warnAbout(workspace: Workspace): void {
  printNotices(workspace.notices);
  const text = leftOutWarning(workspace);
  if (text) printNotices([{ level: 'warning', text }]);
}

const BAR = 30;

/** A bar on a terminal's error stream, which clears itself with the last step. */
export function showProgress(done: number, total: number): void {
  if (!process.stderr.isTTY) return;
  const bar = `[${'#'.repeat(Math.round((done / total) * BAR)).padEnd(BAR)}] ${done} of ${total}`;
  process.stderr.write(`\r\x1b[K${done + 1 < total ? bar : ''}`);
}
