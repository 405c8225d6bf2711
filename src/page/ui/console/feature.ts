import { onDemand, type Feature } from '../common/feature.ts';

export const scripting: Feature = {
  sections: [
    {
      id: 'console',
      title: 'Script',
      tab: 'Console',
      followsSelection: true,
      View: onDemand(() => import('./ConsolePanel.tsx'), 'ConsolePanel'),
    },
    {
      id: 'steps',
      title: 'Step',
      tab: 'Console',
      followsSelection: true,
      View: onDemand(() => import('./StepsPanel.tsx'), 'StepsPanel'),
    },
  ],
};
