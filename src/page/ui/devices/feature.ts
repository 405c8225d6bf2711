import { BUCKETS } from '../../../core/index.ts';
import { currentWorkspace, edit, editFields } from '../../state/document.ts';
import { activeScenario, addScenario } from '../../../workspace/index.ts';
import { focusing, inApp, onDemand, opensDialog, type Command, type Feature } from '../common/feature.ts';

export const devices: Feature = {
  dialogs: { 'add-path': onDemand(() => import('./AddPathDialog.tsx'), 'AddPathDialog') },
  commands: [
    opensDialog('Add a path', 'add-path', ['a']),
    { title: 'Go to the consumers', keys: ['c'], available: inApp, run: focusing('.side-tools input') },
    ...BUCKETS.map((bucket): Command => ({ title: `Power state: ${bucket}`, run: () => editFields({ bucket }) })),
    { title: 'Before or after sync_state', run: () => editFields({ booting: !currentWorkspace().booting }) },
    {
      title: 'Duplicate this scenario',
      run: () => edit((workspace) => addScenario(workspace, activeScenario(workspace))),
    },
  ],
};
