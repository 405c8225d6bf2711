import { onDemand, opensDialog, type Feature } from '../common/feature.ts';

export const compare: Feature = {
  sections: [
    {
      id: 'compare',
      title: 'Comparison',
      tab: 'Compare',
      followsSelection: true,
      available: ({ baseline }) => !!baseline,
      View: onDemand(() => import('./ComparePanel.tsx'), 'ComparePanel'),
    },
  ],
  dialogs: {
    compare: onDemand(() => import('./CompareDialog.tsx'), 'CompareDialog'),
    'compare-picker': onDemand(() => import('./CompareDialog.tsx'), 'ComparePicker'),
  },
  commands: [opensDialog('Compare with a scenario, a file or a board', 'compare')],
};
