import { readDesign } from '../../../read/formats/design/yaml.ts';
import { renameProvider } from '../../../workspace/edits/topology.ts';
import { buildDesign } from '../build.ts';
import { writeDesign } from './index.ts';
import { entriesOf, renamedEntries, renamedInArrows, topOf } from './nodes.ts';

/** The text that both sides started from, and what each made of it. */
export type Texts = Record<'base' | 'edited' | 'typed', string>;

const providersIn = (text: string): Map<string, unknown> => entriesOf(entriesOf(topOf(text)).get('providers'));

function withName(text: string, from: string, to: string): string {
  const names = providersIn(text);
  if (!names.has(from) || names.has(to)) return text;
  return writeDesign(renameProvider(buildDesign(readDesign(text, ''), 'design.yaml'), from, to));
}

/** Arrows, ports and paths all say a provider's name, so its new name goes into every text before they are compared. */
export function withCommonNames(texts: Texts): Texts {
  const base = providersIn(texts.base);
  const [byEdit, byTyping] = [texts.edited, texts.typed].map((text) =>
    renamedEntries(base, providersIn(text), renamedInArrows(topOf(texts.base), topOf(text))),
  );
  const common = { ...texts };
  for (const name of base.keys()) {
    const edited = byEdit.get(name) ?? name;
    const to = byTyping.get(name) ?? edited;
    if (to === name) continue;
    common.edited = withName(common.edited, edited, to);
    for (const version of ['base', 'typed'] as const) common[version] = withName(common[version], name, to);
  }
  return common;
}
