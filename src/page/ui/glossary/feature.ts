import { onDemand, opensDialog, type Feature } from '../common/feature.ts';

export const glossary: Feature = {
  dialogs: { glossary: onDemand(() => import('./GlossaryDialog.tsx'), 'GlossaryDialog') },
  commands: [opensDialog('Glossary', 'glossary')],
};
