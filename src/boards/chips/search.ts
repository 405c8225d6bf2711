import { matchesQuery } from '../../workspace/index.ts';

export interface SearchTerms {
  /** What it is called. */
  names: string[];
  /** What it belongs to: its chip, its maker, its kind of product. */
  groups: string[];
  /** Its id and its description, in which any scrap of a word finds it. */
  text: string;
}

/** Spaces and punctuation carry no meaning, so "8gen2" is "8 Gen 2", and "imx8m" is "i.MX 8M". Each word is between spaces. */
function spaced(text: string): string {
  const words = text
    .toLowerCase()
    .replace(/(?<=\p{L})\.(?=\p{L})/gu, '')
    .match(/\p{L}+|\d+|\+/gu);
  return ` ${words?.join(' ') ?? text} `;
}

type Fit = (term: string, phrase: string) => boolean;

const equals: Fit = (term, phrase) => term === phrase;
const hasWords: Fit = (term, phrase) => term.includes(phrase);
/** The last word may still be being typed. */
const hasStart: Fit = (term, phrase) => term.includes(phrase.trimEnd());

/** The ways in which a query can be found in one piece, the best first. */
const FITS: [terms: 'names' | 'groups', fit: Fit][] = [
  ['names', equals],
  ['groups', equals],
  ['names', hasWords],
  ['groups', hasWords],
  ['names', hasStart],
  ['groups', hasStart],
];

const hasEachWord = ({ names, groups, text }: SearchTerms, query: string): boolean =>
  query
    .split(/\s+/)
    .every(
      (word) => matchesQuery(text, word) || [...names, ...groups].some((term) => hasStart(spaced(term), spaced(word))),
    );

/**
 * The entries that a query finds, the best first. Its words are sought apart only if nothing has them together:
 * many a Snapdragon has an 8 and a 2 somewhere.
 */
export function search<Entry extends { terms: SearchTerms }>(entries: readonly Entry[], query: string): Entry[] {
  if (!query.trim()) return [...entries];
  const phrase = spaced(query);
  const ranks = entries.map(({ terms }) =>
    FITS.findIndex(([field, fit]) => terms[field].some((term) => fit(spaced(term), phrase))),
  );
  const together = FITS.flatMap((_, rank) => entries.filter((_entry, i) => ranks[i] === rank));
  const others = entries.filter((_, i) => ranks[i] < 0);
  const apart = others.filter(({ terms }) =>
    together.length ? matchesQuery(terms.text, query) : hasEachWord(terms, query),
  );
  return [...together, ...apart];
}
