import { createElement, type ReactNode } from 'react';
import { useDocument } from '../../state/document.ts';
import { useLive } from '../../state/live-status.ts';
import { liveActions } from '../../state/live-actions.ts';
import { showError } from '../../state/view.ts';
import { onDemand, type Feature } from '../common/feature.ts';

const Bar = onDemand(() => import('./LiveBar.tsx'), 'LiveBar');

function WhenWatching(): ReactNode {
  return useLive(({ status }) => !!status) && createElement(Bar);
}

const isWatching = (): boolean => !!useDocument.getState().live;

export const live: Feature = {
  banners: [WhenWatching],
  commands: [
    {
      title: 'Device: pause or follow',
      keys: ['w'],
      available: isWatching,
      run: async () => (await liveActions()).togglePause(),
    },
    {
      title: 'Device: drop a marker',
      keys: ['m'],
      available: isWatching,
      run: async () => (await liveActions()).dropMarker().catch(showError),
    },
  ],
};
