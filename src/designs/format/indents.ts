import { InputError } from '../../workspace/index.ts';

export const MIXED_INDENTS =
  'indented with a tab, and others with spaces. A tab is read as two spaces; use spaces only.';

/** YAML allows neither tabs in an indent nor the spaces of a web page. Both come with pasted text, as does an indent of every line. */
export function withPlainSpaces(given: string): string {
  const text = given.replace(/[\u00a0\u202f]/g, ' ').replace(/^[ \t]+/gm, (indent) => indent.replaceAll('\t', '  '));
  const shared = /^( *)\S/m.exec(text)?.[1].length ?? 0;
  const isAllIndented = shared > 0 && !new RegExp(`^ {0,${shared - 1}}\\S`, 'm').test(text);
  return isAllIndented ? text.replace(new RegExp(`^ {1,${shared}}`, 'gm'), '') : text;
}

/** The first line with a tab in its indent, if spaces indent too. Only then does it matter how wide a tab is. */
export function mixedTabLine(text: string): number | undefined {
  const indents = text.split('\n').map((line) => /^([ \t]*)[^\s#]/.exec(line)?.[1] ?? '');
  const first = indents.findIndex((indent) => indent.includes('\t'));
  return first >= 0 && indents.some((indent) => indent.startsWith(' ')) ? first + 1 : undefined;
}

/** A tab of another width moves its line to another level, and that shows as any kind of error. */
export function namingTab<Result>(tabLine: number | undefined, file: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!tabLine || !(error instanceof InputError)) throw error;
    throw new InputError(error.detail, { file, line: error.line, advice: `Line ${tabLine} is ${MIXED_INDENTS}` });
  }
}
