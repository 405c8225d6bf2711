import { CLIENT_FILES, COMMANDS, DEBUGFS_FILES } from '../../../console/index.ts';

/** The words that may follow the start of a line. */
function wordsAfter(before: string, nodeNames: readonly string[]): readonly string[] {
  if (!before.trim()) return [...COMMANDS.keys()];
  if (before.includes('>')) return CLIENT_FILES;
  return /^\s*cat\b/.test(before) ? [...DEBUGFS_FILES, ...CLIENT_FILES] : nodeNames;
}

function commonStart(a: string, b: string): string {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return a.slice(0, length);
}

/** Completes the last word of a line as far as it is certain, and lists the candidates if there are several. */
export function complete(line: string, nodeNames: readonly string[]): { line: string; candidates: string[] } {
  const insideQuote = line.split('"').length % 2 === 0;
  const start = insideQuote ? line.lastIndexOf('"') : line.search(/[^\s>/]*$/);
  const before = line.slice(0, start);
  const word = line.slice(start).replace(/^"/, '');
  const candidates = wordsAfter(before, nodeNames).filter((name) => name.startsWith(word));
  if (candidates.length === 1)
    return { line: `${before}${/[\s#]/.test(candidates[0]) ? `"${candidates[0]}"` : candidates[0]} `, candidates: [] };
  const common = candidates.reduce(commonStart, candidates[0] ?? word);
  return { line: `${before}${insideQuote || common.includes(' ') ? '"' : ''}${common}`, candidates };
}
