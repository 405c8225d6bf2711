import { hasTimeline, useDocument } from '../../state/document.ts';
import { download } from '../../state/exporting.ts';
import { seek, stepBy, togglePlay } from '../../state/timeline.ts';
import { onDemand, type Feature } from '../common/feature.ts';

const hasTrace = (): boolean => !!useDocument.getState().trace;

export const timeline: Feature = {
  sections: [
    {
      id: 'timeline',
      title: 'Timeline',
      tab: 'Timeline',
      tall: true,
      followsSelection: true,
      available: hasTimeline,
      View: onDemand(() => import('./TimelinePanel.tsx'), 'TimelinePanel'),
    },
  ],
  commands: [
    { title: 'Trace: play or pause', keys: ['k'], available: hasTrace, run: togglePlay },
    { title: 'Trace: previous call', keys: [','], available: hasTrace, run: () => stepBy(-1) },
    { title: 'Trace: next call', keys: ['.'], available: hasTrace, run: () => stepBy(1) },
    { title: 'Trace: first call', available: hasTrace, run: () => seek({ call: 0 }) },
    {
      title: 'Save the recording',
      available: () => hasTimeline(useDocument.getState()),
      run: () => download('recording.zip'),
    },
  ],
};
