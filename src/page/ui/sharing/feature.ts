import { download } from '../../state/exporting.ts';
import { hosted, inApp, onDemand, opensDialog, type Feature } from '../common/feature.ts';

export const sharing: Feature = {
  dialogs: {
    export: onDemand(() => import('./ExportDialog.tsx'), 'ExportDialog'),
    share: onDemand(() => import('./ShareDialog.tsx'), 'ShareDialog'),
  },
  commands: [
    opensDialog('Export', 'export', ['x']),
    opensDialog('Share a link, or embed', 'share', ['s'], hosted),
    { title: 'Save the workspace as a file', keys: ['Ctrl+s'], available: inApp, run: () => download('json') },
  ],
};
