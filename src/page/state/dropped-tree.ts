import { proxy } from 'comlink';
import { create } from 'zustand';
import type { TreeFiles } from '../../boards/index.ts';
import { openDocument } from './document.ts';
import { opening } from './opening.ts';
import { showDialog, showSection, tell } from './view.ts';

/** The kernel folder that the user gave last, with the paths of its boards and drivers. */
export const useDroppedTree = create<{ name: string; paths: string[]; files?: TreeFiles }>(() => ({
  name: '',
  paths: [],
}));

/** Only lists the tree. A file is read when a board that is opened needs it. */
export const browseTree = (name: string, files: TreeFiles): Promise<boolean> =>
  opening(
    'Listing the tree',
    (api) => api.listTree(proxy(files)),
    (paths) => {
      useDroppedTree.setState({ name, paths, files });
      showDialog('tree');
    },
  );

export function openFromTree(path: string): Promise<boolean> {
  const { files } = useDroppedTree.getState();
  return opening(
    'Reading',
    async (api) => files && api.openInTree(proxy(files), path),
    (workspace) => {
      if (!workspace) return;
      openDocument({ workspace, saving: 'always' });
      showSection('findings');
    },
  );
}

/** Reads the whole tree once, so that its SoCs and boards are known from then on. */
export function addTreeToCatalog(name: string): Promise<boolean> {
  const { files } = useDroppedTree.getState();
  return opening(
    'Reading the tree',
    async (api, onProgress) => files && api.addCatalog(proxy(files), name.trim() || undefined, proxy(onProgress)),
    (added) => {
      if (!added) return;
      const { failures } = added;
      const sentences = [`Its boards and SoCs are now in the list, with @${added.name} after their ids.`];
      if (failures.length) sentences.push(failures[0]);
      if (failures.length > 1) sentences.push(`So are ${failures.length - 1} more.`);
      tell(sentences.join(' '));
    },
  );
}
