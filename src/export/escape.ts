import { printable } from '../workspace/index.ts';

export const escapeXml = (text: string): string =>
  printable(text).replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);

/** Also breaks up what a renderer would turn into a link or a mention. */
export const escapeMarkdown = (text: string): string =>
  printable(text).replace(
    /[\\`*[\]<>|~&#$!@]|(?<![a-z\d])_|_(?![a-z\d])|:(?=\/\/)|(?<=www)\.|^[-+=]|(?<=^\d+)[.)](?= )/gi,
    '\\$&',
  );

export const quoteShell = (text: string): string => `'${printable(text).replaceAll("'", `'\\''`)}'`;

/** For a quoted DOT string that is also a record label. */
export const escapeDot = (text: string): string =>
  printable(text)
    .replace(/["\\{}|<>]/g, '\\$&')
    .replaceAll('&', '&amp;');

/** A leading apostrophe keeps a spreadsheet from running the cell as a formula. */
export function escapeCsv(text: string): string {
  const inert = printable(text).replace(/^(?='*[=+\-@])/, "'");
  return /[",;|]|^\s|\s$/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
