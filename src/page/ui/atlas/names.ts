import type { AtlasBoard, Chip } from '../../../boards/index.ts';
import { plural, unique } from '../../../workspace/index.ts';

/** About two lines of a card. */
const MOST_LETTERS = 48;

export const nameOf = ({ salesName, title }: Chip): string => salesName ?? title;

/** Products come before the maker's reference boards, since people know them. */
export function productsFirst({ boards, vendor }: Chip): AtlasBoard[] {
  const isReference = ({ model }: AtlasBoard): boolean => model.startsWith(vendor);
  return [...boards.filter((board) => !isReference(board)), ...boards.filter(isReference)];
}

/** Without the maker's legal name, the revision, the carrier and the words that every kit has. */
const briefName = ({ id, model }: AtlasBoard): string =>
  (model || id).replace(/^.* Inc\.? | \(.*| (?:based on|on|with) .*| (?:Develop\w+|Evaluation) (?:Kit|Board)/gi, '');

/** The count, and as many whole names as a card has room for. */
export function boardsInBrief(chip: Chip): string {
  if (!chip.boards.length) return 'No board in the catalog';
  const count = plural(chip.boards.length, 'board');
  const names = unique(productsFirst(chip).map(briefName));
  const lineOf = (shown: string[]): string =>
    `${count}: ${shown.join(', ')}${shown.length < names.length ? ', …' : ''}`;
  const fits = (shown: string[]): boolean => lineOf(shown).length <= MOST_LETTERS;
  const shortNames = names.filter((name) => fits([name]));
  const shown = shortNames.filter((_, last) => fits(shortNames.slice(0, last + 1)));
  return shown.length ? lineOf(shown) : count;
}
