import { useCallback, useEffect, useState, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { showError } from '../../state/view.ts';
import { later } from '../common/later.ts';
import { GraphView } from '../graph/GraphView.tsx';
import { Toolbar } from '../graph/Toolbar.tsx';
import { AnswerBar } from './AnswerBar.tsx';

/** Kept, so that the details are there at once after a presentation. */
let loaded: typeof import('./Details.tsx') | undefined;

/** The graph and the details. The details load later, so the graph lives in an element that moves into their panes. */
export function Middle({ beside }: { beside: ReactNode }): ReactNode {
  const [details, setDetails] = useState(loaded);
  const [holder] = useState(() => Object.assign(document.createElement('div'), { className: 'pane' }));
  const adopt = useCallback((element: HTMLElement | null) => element?.append(holder), [holder]);
  useEffect(() => {
    later(() => import('./Details.tsx')).then((module) => {
      loaded = module;
      setDetails(module);
    }, showError);
  }, []);
  const graph = <div className="pane" ref={adopt} />;
  return (
    <>
      <Toolbar />
      {details ? <details.Details>{graph}</details.Details> : <div className="panes stand-in">{graph}</div>}
      <AnswerBar />
      {createPortal(
        <div className="stage-row">
          <GraphView />
          {beside}
        </div>,
        holder,
      )}
    </>
  );
}
