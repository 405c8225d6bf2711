import type { ReactNode } from 'react';
import type { Figures } from '../../../analysis/index.ts';

const MISSING = { asked: '', granted: 'No clock or command was read.', measured: 'No counter was read.' };

export function SideBySide({ figures }: { figures: Figures }): ReactNode {
  return (
    <dl className="figures">
      {(['asked', 'granted', 'measured'] as const).map((kind) => (
        <div key={kind}>
          <dt className="muted">{kind}</dt>
          <dd>
            <strong>{figures[kind]?.text ?? 'unknown'}</strong>
            <span className="muted">{figures[kind]?.basis ?? MISSING[kind]}</span>
          </dd>
        </div>
      ))}
    </dl>
  );
}
