import { InputError } from '../../../workspace/index.ts';
import { limited, type Format } from '../../common/format.ts';
import { isDtb } from './dtb.ts';
import { isDts } from './dts.ts';
import { readTreeFolder, treeFolder } from './folder.ts';
import { isImage, TreeFinder, treesIn } from './images.ts';
import type { DtNode } from './tree.ts';

type TreePart =
  | { kind: 'tree'; file: string; root: DtNode }
  /** Source stays text until all files are at hand, since it includes others. */
  | { kind: 'tree-source'; file: string; text: string };

const asParts = (roots: readonly DtNode[], file: string): TreePart[] =>
  roots.map((root) => ({ kind: 'tree', file, root }));

export const deviceTree: Format<TreePart> = {
  folder: {
    claim(names) {
      const top = treeFolder(names);
      return top === undefined ? undefined : (name) => name.startsWith(top);
    },
    async read({ entries }, file) {
      const top = treeFolder(entries.map(({ name }) => name)) ?? '';
      return asParts([await readTreeFolder(entries, top)], top.slice(0, -1) || file);
    },
  },
  stream: {
    sniff: isImage,
    async read(chunks, file) {
      const finder = new TreeFinder(file);
      for await (const chunk of limited(chunks, 'fileBytes', file)) finder.add(chunk);
      return asParts(finder.trees, file);
    },
  },
  binary: {
    sniff: (bytes) => isDtb(bytes) || (isImage(bytes) && treesIn(bytes, 'the image').length > 0),
    read(bytes, file) {
      const roots = treesIn(bytes, file);
      if (!roots.length) throw new InputError('This FIT image holds no device tree.', { file });
      return asParts(roots, file);
    },
  },
  text: { sniff: isDts, read: (text, file) => [{ kind: 'tree-source', file, text }] },
};
