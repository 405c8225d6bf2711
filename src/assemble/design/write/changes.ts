import type { Limit } from '../../../read/formats/design/design.ts';
import type { FieldTable } from '../../../read/formats/design/fields.ts';
import { canonical } from '../../../workspace/collections.ts';
import { exactBandwidth, exactClock } from '../../../workspace/units.ts';
import type { DesignText, Keys } from './text.ts';

/** The fields in which two docs differ, by their keys in the text, with the value that is wanted. */
export function differingFields(table: FieldTable, present: object, wanted: object): [string, unknown][] {
  return [...table].flatMap(([key, { field }]): [string, unknown][] => {
    const [now, value] = [Reflect.get(present, field) as unknown, Reflect.get(wanted, field) as unknown];
    return now === value || canonical(now) === canonical(value) ? [] : [[key, value]];
  });
}

/** What the text does not say cannot be deleted from it, so that is unset with null. */
export function writeFields(text: DesignText, keys: Keys, changes: readonly [string, unknown][]): void {
  for (const [key, value] of changes) text.set([...keys, key], value ?? (text.has([...keys, key]) ? undefined : null));
}

export function writeLimit(text: DesignText, keys: Keys, present?: Limit, wanted?: Limit): void {
  if (present?.kHz !== wanted?.kHz) text.set([...keys, 'clock'], wanted?.kHz && exactClock(wanted.kHz));
  if (present?.capacityKBps !== wanted?.capacityKBps)
    text.set([...keys, 'capacity'], wanted?.capacityKBps && exactBandwidth(wanted.capacityKBps));
}

/** A name that is gone, with a new one in its very place, was renamed. */
export function compareNames(
  before: readonly string[],
  after: readonly string[],
): { renamed: Map<string, string>; removed: string[] } {
  const [old, wanted] = [new Set(before), new Set(after)];
  const renamed = new Map(
    before.flatMap((name, at): [string, string][] =>
      !wanted.has(name) && at < after.length && !old.has(after[at]) ? [[name, after[at]]] : [],
    ),
  );
  return { renamed, removed: before.filter((name) => !wanted.has(name) && !renamed.has(name)) };
}
