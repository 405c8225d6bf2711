import { onDemand, type Feature } from '../common/feature.ts';

export const inspector: Feature = {
  sections: [
    {
      id: 'inspector',
      title: 'Inspector and arithmetic',
      tab: 'Details',
      View: onDemand(() => import('./Inspector.tsx'), 'Inspector'),
    },
  ],
};
