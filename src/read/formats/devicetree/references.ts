import { deviceName } from './device-name.ts';
import { cell, cells, pathOf, type ByPhandle, type DtNode } from './tree.ts';

export interface Specifier {
  target: DtNode;
  args: number[];
}

/** Reads a list of phandles, each followed by as many cells as its target's `countProperty` says. */
export function specifiers(
  node: DtNode,
  property: string,
  countProperty: string,
  byPhandle: ByPhandle,
): { entries: Specifier[]; problem?: string } {
  const words = cells(node, property);
  const entries: Specifier[] = [];
  for (let at = 0; at < words.length;) {
    const target = byPhandle.get(words[at]);
    const count = target && cell(target, countProperty);
    const after = entries.at(-1);
    const hint = after
      ? `, after an endpoint of ${deviceName(after.target)} that takes ${after.args.length} cell(s)`
      : '';
    if (!target || count === undefined) {
      const found = target ? `points at ${pathOf(target)}, which has no ${countProperty}` : 'is no phandle';
      return { entries, problem: `cell ${at + 1} (${words[at]}) should name a provider but ${found}${hint}` };
    }
    if (at + count >= words.length)
      return { entries, problem: `it ends inside an endpoint of ${deviceName(target)}, which takes ${count} cell(s)` };
    entries.push({ target, args: words.slice(at + 1, at + 1 + count) });
    at += 1 + count;
  }
  return { entries };
}

/** The rate in kHz that the tree assigns to a node's only clock. Of several clocks, none is known to be the bus's. */
export function assignedRate(node: DtNode, all: readonly DtNode[], byPhandle: ByPhandle): number | undefined {
  const clocksOf = (holder: DtNode, property: string): Specifier[] =>
    specifiers(holder, property, '#clock-cells', byPhandle).entries;
  const [clock, ...others] = clocksOf(node, 'clocks');
  if (!clock || others.length || node.properties.has('clock-names')) return undefined;
  const rates = all
    .filter((holder) => holder.properties.has('assigned-clock-rates'))
    .map((holder) => {
      const at = clocksOf(holder, 'assigned-clocks').findIndex(
        ({ target, args }) => target === clock.target && String(args) === String(clock.args),
      );
      return cells(holder, 'assigned-clock-rates')[at];
    });
  return Math.floor((rates.findLast(Boolean) ?? 0) / 1000) || undefined;
}
