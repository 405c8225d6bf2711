import type { Finding } from '../../finding.ts';
import { warning } from '../../../workspace/index.ts';

const DEFINE = /^[ \t]*#[ \t]*define[ \t]+(\w+)[ \t]+\(?(0x[\da-f]+|\d+)\)?[ \t]*(?:\/[*/].*)?$/i;

export const isBindingHeader = (path: string): boolean =>
  /^include\/dt-bindings\/(?:interconnect\/|memory\/tegra).*\.h$/.test(path);

const definesIn = (text = ''): Map<string, { value: number; line: number }> =>
  new Map(
    text
      .split('\n')
      .flatMap((each, i) =>
        [DEFINE.exec(each)].flatMap((found) =>
          found ? [[found[1], { value: Number(found[2]), line: i + 1 }] as const] : [],
        ),
      ),
  );

/** Device trees in the field hold the numbers, so a binding's numbers must never change. */
export function renumbered(file: string, before: string | undefined, after: string | undefined): Finding[] {
  const [old, now] = [definesIn(before), definesIn(after)];
  const changed = [...now].filter(([symbol, { value }]) => old.has(symbol) && old.get(symbol)?.value !== value);
  return changed.map(([symbol, { value, line }]) =>
    warning(
      'renumbered-binding',
      [symbol],
      { file, line },
      `${symbol} was ${old.get(symbol)?.value} and is now ${value}, which breaks every device tree that was compiled with the old number.`,
      'Keep the old numbers, and give a new symbol the next free one.',
    ),
  );
}
