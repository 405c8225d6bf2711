import type { Place } from '../../../workspace/index.ts';

/** A name that nothing defines. Keeping it lets links meet their ids even when a header is missing. */
export interface Unknown {
  kind: 'symbol';
  name: string;
}

/** `&name` */
export interface Reference {
  kind: 'reference';
  name: string;
}

/** An initializer in braces: a struct's fields, or an array's items. */
export interface Aggregate extends Place {
  kind: 'aggregate';
  fields: Map<string, Value>;
  items: { index: number | Unknown; value: Value; indexSpelled?: Spelled; spelled?: Spelled }[];
  spelled?: Map<string, Spelled>;
}

/** The constant that a value was written as, the header that defines it, and where it was written. */
export interface Spelled extends Place {
  symbol?: string;
  header?: string;
}

export type Value = number | string | Unknown | Reference | Aggregate;

export const symbol = (name: string): Unknown => ({ kind: 'symbol', name });

export const isAggregate = (value: Value | undefined): value is Aggregate =>
  typeof value === 'object' && value.kind === 'aggregate';

/** The name of a symbol or of what a reference points at. */
export const nameOf = (value: Value | undefined): string | undefined =>
  typeof value === 'object' && value.kind !== 'aggregate' ? value.name : undefined;

export const arrayLength = ({ items }: Aggregate): number =>
  items.reduce((length, { index }) => Math.max(length, typeof index === 'number' ? index + 1 : 0), items.length);

/** An array's items in index order; in source order if some index is unknown. A later item replaces an earlier one. */
export function itemsInOrder({ items }: Aggregate): Aggregate['items'] {
  const distinct = [...new Map(items.map((item) => [nameOf(item.index) ?? item.index, item])).values()];
  return distinct.every(({ index }) => typeof index === 'number')
    ? distinct.sort((a, b) => Number(a.index) - Number(b.index))
    : distinct;
}
