import type { ReactNode } from 'react';
import { plainStatusOf, statusText, type Tone } from '../../../analysis/index.ts';
import { useView } from '../../state/view.ts';
import { useLoad, useWorkspace } from '../common/hooks.ts';
import { showNextTrouble } from '../graph/navigation.ts';

/** The state of the chip in a few words. The counts behind them are on hover, and are what a screen reader hears. */
export function Status(): ReactNode {
  const kernelNames = useView((view) => view.kernelNames);
  const text = useLoad<string>(({ graph, loads, focus }) => plainStatusOf(graph, loads, focus, kernelNames).text, '');
  const tone = useLoad<Tone>(({ graph, loads, focus }) => plainStatusOf(graph, loads, focus).tone, 'idle');
  const hasOthers = useWorkspace(({ scenarios }) => scenarios.length > 1);
  const counts = useLoad<string>(({ loads }) => statusText(loads), '');
  return (
    <div className="status">
      <button
        className={`load ${tone}`}
        data-guide="status"
        title={`${counts}\nClick to go to the next trouble.`}
        hidden={!text}
        onClick={showNextTrouble}
      >
        {text}
        {tone === 'idle' && hasOthers && <span className="scope"> in this use case</span>}
      </button>
      <span role="status" className="visually-hidden">
        {counts}
      </span>
    </div>
  );
}
