import { currentWorkspace } from '../../state/document.ts';
import { setEditing, useView } from '../../state/view.ts';
import { createNode, createProvider, deleteSelection, focusName, selectedProvider } from './actions.ts';
import { inApp, type Feature } from '../common/feature.ts';

export const editor: Feature = {
  commands: [
    {
      title: 'Edit the topology, or stop editing',
      keys: ['e'],
      available: inApp,
      run: () => setEditing(!useView.getState().editing),
    },
    { title: 'Add a provider', available: inApp, run: () => createProvider() },
    {
      title: 'Add a node to the selected provider',
      available: () => selectedProvider(currentWorkspace(), useView.getState().selection) !== undefined,
      run: createNode,
    },
    { title: 'Rename the selection', keys: ['F2'], available: inApp, run: focusName },
    {
      title: 'Delete the selection (while editing)',
      keys: ['Delete'],
      available: () => useView.getState().editing && !!useView.getState().selection,
      run: deleteSelection,
    },
  ],
};
