import { createElement, type ReactNode } from 'react';
import { useRewrite } from '../../state/rewriting.ts';
import { toggleText, useView } from '../../state/view.ts';
import { IS_STANDALONE } from '../../worker/services.ts';
import { hosted, onDemand, opensDialog, type Feature } from '../common/feature.ts';

const sizing = (): Promise<typeof import('./panels.ts')> => import('./panels.ts');

// An exported page would otherwise carry the whole editor.
const TextPane = IS_STANDALONE ? undefined : onDemand(() => import('./TextPane.tsx'), 'TextPane');

function OpenText(): ReactNode {
  return useView((view) => view.showsText) && TextPane && createElement(TextPane);
}

const RewriteDialog = onDemand(() => import('./RewriteDialog.tsx'), 'RewriteDialog');

function RewriteQuestion(): ReactNode {
  return useRewrite(({ question }) => !!question) && createElement(RewriteDialog);
}

export const design: Feature = {
  banners: [RewriteQuestion],
  besides: [OpenText],
  dialogs: { new: onDemand(() => import('./NewDialog.tsx'), 'NewDialog') },
  sections: [
    { id: 'fit', title: 'Fit', tab: 'Review', View: onDemand(sizing, 'FitPanel') },
    { id: 'together', title: 'Together', tab: 'Review', View: onDemand(sizing, 'TogetherPanel') },
    {
      id: 'sweep',
      title: 'Sweep',
      tall: true,
      tab: 'Review',
      View: onDemand(() => import('./SweepPanel.tsx'), 'SweepPanel'),
    },
  ],
  commands: [
    opensDialog('New design', 'new'),
    { title: 'Show or hide the design as text', keys: ['y'], available: hosted, run: toggleText },
  ],
};
