import { onDemand, opensDialog, type Feature } from '../common/feature.ts';

export const search: Feature = {
  dialogs: {
    palette: onDemand(() => import('./dialogs.tsx'), 'PaletteDialog'),
    shortcuts: onDemand(() => import('./dialogs.tsx'), 'ShortcutsDialog'),
  },
  commands: [
    { ...opensDialog('Search, or run a command', 'palette', ['Ctrl+k', '/']), unlisted: true },
    opensDialog('Keyboard shortcuts', 'shortcuts', ['?']),
  ],
};
