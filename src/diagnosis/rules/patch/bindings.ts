import type { Rule } from '../../rule.ts';

/** A device tree, a C file or a header that a patch touches. */
export interface ChangedFile {
  /** From the top of the kernel tree. */
  path: string;
  /** Its text. Unset for a new file. */
  before?: string;
  /** Unset for a deleted file. */
  after?: string;
}

const BINDING_HEADER = /^include\/dt-bindings\/(?:interconnect\/|memory\/tegra).*\.h$/;
const DEFINE = /^[ \t]*#[ \t]*define[ \t]+(\w+)[ \t]+\(?(0x[\da-f]+|\d+)\)?[ \t]*(?:\/[*/].*)?$/i;

function definesIn(header = ''): Map<string, { value: number; line: number }> {
  const defines = new Map<string, { value: number; line: number }>();
  for (const [index, text] of header.split('\n').entries()) {
    const [, symbol, digits] = DEFINE.exec(text) ?? [];
    if (symbol) defines.set(symbol, { value: Number(digits), line: index + 1 });
  }
  return defines;
}

export const renumberedBinding: Rule<ChangedFile> = {
  id: 'renumbered-binding',
  severity: 'warning',
  explanation:
    'A symbol of a binding header has another number. Device trees in the field hold the numbers, so those must never change.',
  check({ path, before, after }) {
    if (!BINDING_HEADER.test(path)) return [];
    const oldDefines = definesIn(before);
    return [...definesIn(after)].flatMap(([symbol, { value, line }]) => {
      const old = oldDefines.get(symbol);
      if (!old || old.value === value) return [];
      return {
        subjects: [symbol],
        message: `${symbol} was ${old.value} and is now ${value}, which breaks every device tree that was compiled with the old number.`,
        advice: 'Keep the old numbers, and give a new symbol the next free one.',
        file: path,
        line,
      };
    });
  },
};
