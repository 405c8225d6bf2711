import { InputError } from '../workspace/index.ts';

/** Splits a line as a shell would, as far as these commands need: quotes, `#` comments, `>` and `|`. */
export function splitWords(line: string): string[] {
  const words: string[] = [];
  for (const [word] of line.matchAll(/#.*|>>?|\||(?:"[^"]*"|'[^']*'|\\.|[^\s"'>|\\])+|\S/g)) {
    if (word.startsWith('#')) break;
    if (word === '"' || word === "'") throw new InputError('A quote is never closed.');
    words.push(word.replace(/"([^"]*)"|'([^']*)'|\\(.)/g, '$1$2$3'));
  }
  return words;
}
