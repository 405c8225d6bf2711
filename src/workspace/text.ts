import { distance } from 'fastest-levenshtein';
import { bestOf } from './collections.ts';

export const formatCount = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

export const plural = (count: number, noun: string): string => `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

/** "a, b and c", or "a, b and 7 more" past `most`. */
export function listOf(items: readonly string[], most = 5): string {
  const shown = items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

/** `name` and `name@provider` are the same node. */
export function baseName(name: string): string {
  const at = name.indexOf('@');
  return at > 0 ? name.slice(0, at) : name;
}

/** The first of `wanted`, "wanted 2", "wanted 3", ... that is free. */
export function freeName(wanted: string, taken: { has(name: string): boolean }, separator = ' '): string {
  let name = wanted;
  for (let copy = 2; taken.has(name); copy++) name = `${wanted}${separator}${copy}`;
  return name;
}

/** Hands out unique names, in constant time however often one name repeats. */
export function nameDispenser(separator: string, taken = new Set<string>()): (wanted: string) => string {
  const copies = new Map<string, number>();
  return (wanted) => {
    let copy = copies.get(wanted) ?? 1;
    let name = wanted;
    while (taken.has(name)) {
      copy++;
      name = `${wanted}${separator}${copy}`;
    }
    copies.set(wanted, copy);
    taken.add(name);
    return name;
  };
}

/** Control and direction-override characters could redraw a terminal or break a line-based format. */
export const printable = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu, '\ufffd');

/** Whether every word of the query occurs in the text, ignoring case. */
export function matchesQuery(text: string, query: string): boolean {
  const haystack = text.toLowerCase();
  return query
    .toLowerCase()
    .split(/\s+/)
    .every((word) => haystack.includes(word));
}

export const fileName = (path: string): string =>
  path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);

/** Two letters in the wrong order are one slip, though they are two edits. */
const SWAP_DISCOUNT = 0.5;

/** The candidate that the fewest edits turn a word into, if few enough do. */
export function nearestName(word: string, candidates: readonly string[]): string | undefined {
  const letters = (text: string): string => text.toLowerCase().split('').sort().join('');
  const edits = (candidate: string): number =>
    distance(word.toLowerCase(), candidate.toLowerCase()) -
    (candidate.length === word.length && letters(candidate) === letters(word) ? SWAP_DISCOUNT : 0);
  const nearest = bestOf(candidates, (candidate) => -edits(candidate));
  const mostEdits = Math.max(2, word.length / 2);
  return nearest !== undefined && edits(nearest) <= mostEdits ? nearest : undefined;
}

/** What to say to someone who wrote a name that does not exist. */
export function suggestion(word: string, candidates: readonly string[]): string {
  const nearest = nearestName(word, candidates);
  return nearest
    ? `Did you mean "${nearest}"?`
    : `There ${candidates.length === 1 ? 'is' : 'are'}: ${listOf(candidates, 12) || 'none'}.`;
}
