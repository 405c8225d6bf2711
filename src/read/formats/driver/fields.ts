import type { NodeDoc } from '../../../workspace/index.ts';
import type { Unit } from '../../common/c/unit.ts';
import { itemsInOrder, nameOf, type Aggregate, type Value } from '../../common/c/values.ts';

type Fields = NonNullable<NodeDoc['fields']>;

/** Pointers may run in a circle, or into large tables. These keep an entry small all the same. */
const DEEPEST = 4;
const MOST_FIELDS = 400;

/** Every field of a table entry but the `modelled` ones, through pointers. A zero is the same as nothing, as in C. */
export function otherFields(
  unit: Unit,
  entry: Aggregate | undefined,
  modelled: readonly string[],
  prefix = '',
): Fields | undefined {
  const fields: [string, string | number][] = [];
  const visit = (value: Value, path: string, depth: number): void => {
    const inner = unit.resolve(value);
    if (fields.length >= MOST_FIELDS || modelled.includes(path.slice(prefix.length))) return;
    if (!inner || depth > DEEPEST) {
      const plain = typeof value === 'object' ? nameOf(value) : value;
      if (plain) fields.push([path, plain]);
      return;
    }
    for (const [name, member] of inner.fields) visit(member, depth ? `${path}.${name}` : path + name, depth + 1);
    for (const { index, value: item } of itemsInOrder(inner))
      visit(item, `${path}[${nameOf(index) ?? Number(index)}]`, depth + 1);
  };
  if (entry) visit(entry, prefix, 0);
  return fields.length ? Object.fromEntries(fields.sort(([a], [b]) => (a < b ? -1 : 1))) : undefined;
}
