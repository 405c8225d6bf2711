import { onDemand, type Feature } from '../common/feature.ts';

export const inspector: Feature = {
  sections: [
    {
      id: 'inspector',
      title: 'Inspector',
      tab: 'Inspector',
      View: onDemand(() => import('./Inspector.tsx'), 'Inspector'),
    },
  ],
};
