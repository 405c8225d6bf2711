import type { Document } from 'yaml';
import { remember } from '../../workspace/index.ts';

const USUAL_INDENT = 2;

const sectionOf = (line: string): string | undefined => /^["']?(\w[\w ]*)["']?:/.exec(line)?.[1];

/** How far the first line of each section is indented. */
function indentsIn(source: string): Map<string, number> {
  const lines = source.split('\n').filter((line) => /^ *[^#\s]/.test(line));
  const indents = new Map<string, number>();
  lines.forEach((line, index) => {
    const section = sectionOf(line);
    const indent = lines.at(index + 1)?.search(/\S/) ?? 0;
    if (section && indent > 0) indents.set(section, indent);
  });
  return indents;
}

/** The library has one indent for a whole document, but a section that was pasted in may have its own. */
export function printLike(document: Document, source: string): string[] {
  const indents = indentsIn(source);
  const usual = [...indents.values()].at(0) ?? USUAL_INDENT;
  const indentSeq = !/^- /m.test(source);
  const prints = new Map<number, string[]>();
  const printWith = (indent: number): string[] =>
    remember(prints, indent, () => document.toString({ lineWidth: 0, indent, indentSeq }).split('\n'));
  let indent = usual;
  // No line is folded, so every print has the same lines.
  return printWith(usual).map((line, index) => {
    const section = sectionOf(line);
    if (section) indent = indents.get(section) ?? usual;
    return printWith(indent)[index];
  });
}
