import type { NodeDoc } from '../../../workspace/index.ts';
import { Unit } from '../../common/c/unit.ts';
import { itemsInOrder, nameOf, type Aggregate } from '../../common/c/values.ts';
import type { Value } from '../../common/c/values.ts';

export type Fields = NonNullable<NodeDoc['fields']>;

const DEEPEST = 4;
const MOST_FIELDS = 400;

/** Every field of a table entry but the `modelled` ones, through pointers. A zero is the same as nothing, as in C. */
export function otherFields(
  unit: Unit,
  entry: Aggregate | undefined,
  modelled: readonly string[],
  prefix = '',
): Fields | undefined {
  const found: [string, string | number][] = [];
  const visit = (value: Value, path: string, depth: number): void => {
    const inner = unit.resolve(value);
    if (found.length >= MOST_FIELDS || modelled.includes(path.slice(prefix.length))) return;
    if (!inner || depth > DEEPEST) {
      const plain = typeof value === 'object' ? nameOf(value) : value;
      if (plain) found.push([path, plain]);
      return;
    }
    for (const [name, each] of inner.fields) visit(each, depth ? `${path}.${name}` : path + name, depth + 1);
    for (const { index, value: each } of itemsInOrder(inner))
      visit(each, `${path}[${nameOf(index) ?? Number(index)}]`, depth + 1);
  };
  if (entry) visit(entry, prefix, 0);
  return found.length ? Object.fromEntries(found.sort(([a], [b]) => (a < b ? -1 : 1))) : undefined;
}
