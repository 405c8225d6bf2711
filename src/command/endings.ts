import { basename, extname } from 'node:path';
import { FORMATS, isModelFormat, type Format, type ModelFormat } from '../export/index.ts';
import { InputError, unique } from '../workspace/index.ts';

type Offered = Format<ModelFormat>;

const offered = FORMATS.filter(isModelFormat);

/** The command names the workspace itself last, after all that is made of it. */
const OFFERED = [
  ...offered.filter(({ ending }) => ending !== 'json'),
  ...offered.filter(({ ending }) => ending === 'json'),
];

export const PICTURE_FORMATS = OFFERED.filter(({ isPicture }) => isPicture);

/** ".svg, .png or .json" */
export function listEndings(formats = OFFERED): string {
  const endings = formats.map(({ ending }) => `.${ending}`);
  return `${endings.slice(0, -1).join(', ')} or ${endings.at(-1)}`;
}

const endingsOf = ({ ending, aliases = [] }: Offered): string[] => [ending, ...aliases];

export function formatOf(file: string, formats = OFFERED): Offered {
  // ".report.html" must be tried before ".html".
  const longerThan = (format: Offered): Offered[] =>
    formats.filter(({ ending }) => ending.endsWith(`.${format.ending}`));
  const tried = unique(formats.flatMap((format) => [...longerThan(format), format]));
  const name = `.${basename(file).toLowerCase()}`;
  const format = tried.find((candidate) => endingsOf(candidate).some((ending) => name.endsWith(`.${ending}`)));
  if (format && extname(file)) return format;
  throw new InputError('The format is not known from this name.', {
    file,
    advice: `End it in .${tried.flatMap(endingsOf).join(', .')}.`,
  });
}
