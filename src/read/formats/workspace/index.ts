import { EMBED_ATTRIBUTE, findEmbedded, unpack, type Workspace } from '../../../workspace/index.ts';
import type { Format } from '../../common/format.ts';

export interface WorkspacePart {
  kind: 'workspace';
  file: string;
  workspace: Workspace;
}

const isJson = (text: string): boolean => /^\s*(?:\{|\/[/*])/.test(text) && /"format"\s*:\s*"iccscope"/.test(text);

const isExport = (text: string): boolean =>
  /^\s*</.test(text) && text.includes(EMBED_ATTRIBUTE) && !!findEmbedded(text);

/** A workspace file, or a picture or page that holds one. */
export const savedWorkspace: Format<WorkspacePart> = {
  text: {
    hasNames: true,
    sniff: (text) => isJson(text) || isExport(text),
    async read(text, file) {
      const { parseWorkspace } = await import('./parse.ts');
      const json = isExport(text) ? unpack(findEmbedded(text) ?? '', file) : text;
      return [{ kind: 'workspace', file, workspace: parseWorkspace(json, file) }];
    },
  },
};
