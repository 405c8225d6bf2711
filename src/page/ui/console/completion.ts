import { CLIENT_FILES, COMMANDS, DEBUGFS_FILES } from '../../../console/index.ts';

/** Completes the last word of a line as far as it is certain, and lists the candidates if there are several. */
export function complete(line: string, nodeNames: readonly string[]): { line: string; candidates: string[] } {
  const insideQuote = line.split('"').length % 2 === 0;
  const start = insideQuote ? line.lastIndexOf('"') : line.search(/[^\s>/]*$/);
  const [before, word] = [line.slice(0, start), line.slice(start).replace(/^"/, '')];
  const pool = !before.trim()
    ? [...COMMANDS.keys()]
    : before.includes('>')
      ? CLIENT_FILES
      : /^\s*cat\b/.test(before)
        ? [...DEBUGFS_FILES, ...CLIENT_FILES]
        : nodeNames;
  const candidates = pool.filter((name) => name.startsWith(word));
  if (candidates.length === 1)
    return { line: `${before}${/[\s#]/.test(candidates[0]) ? `"${candidates[0]}"` : candidates[0]} `, candidates: [] };
  const common = candidates.reduce(
    (prefix, name) =>
      prefix.slice(
        0,
        [...prefix, ''].findIndex((char, i) => char !== name[i]),
      ),
    candidates[0] ?? word,
  );
  return { line: `${before}${insideQuote || common.includes(' ') ? '"' : ''}${common}`, candidates };
}
