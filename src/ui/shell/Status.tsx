import type { ReactNode } from 'react';
import { Level } from '../../analysis/loads.ts';
import { showNextTrouble } from '../graph/navigation.ts';
import { useLoad } from '../common/hooks.ts';

export function Status(): ReactNode {
  const saturated = useLoad(({ loads }) => loads.counts[Level.saturated], 0);
  const pinned = useLoad(({ loads }) => loads.counts[Level.pinned], 0);
  return (
    <button className="status" data-guide="status" title="Go to the next node in trouble" onClick={showNextTrouble}>
      <span role="status">
        <span className={`load ${saturated ? 'saturated' : 'idle'}`}>{saturated} saturated</span>
        {pinned > 0 && <span className="load pinned">, {pinned} pinned</span>}
      </span>
    </button>
  );
}
