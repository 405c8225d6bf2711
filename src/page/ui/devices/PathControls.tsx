import type { ReactNode } from 'react';
import { edit, editOrThrow } from '../../state/document.ts';
import { useView } from '../../state/view.ts';
import { parseInteger, removePath, setFlowVote, tagOf, type PathDoc, type Vote } from '../../../workspace/index.ts';
import { Field } from '../common/Field.tsx';
import { Calculator } from './Calculator.tsx';

interface Props {
  path: PathDoc;
  title: string;
  vote: Vote;
  hasRoute: boolean;
  /** Its device has a model, and with it a calculator of its own. */
  modelled: boolean;
}

/** All that can be done to a path, besides its two figures. */
export function PathControls({ path, title, vote, hasRoute, modelled }: Props): ReactNode {
  const calculating = useView(({ calculatorFor }) => calculatorFor === path.id);
  const enabled = vote.enabled ?? true;
  const change = (fields: Partial<Vote>): void =>
    editOrThrow((workspace) => setFlowVote(workspace, path.id, { ...vote, ...fields }));
  return (
    <>
      {vote.basis && <p className="basis muted">An estimate: {vote.basis}</p>}
      <div className="path-controls muted">
        {hasRoute && (
          <>
            <label>
              <input
                type="checkbox"
                role="switch"
                aria-label={`${title} on`}
                checked={enabled}
                onChange={() => change({ enabled: enabled ? false : undefined })}
              />
              {enabled ? 'on' : 'off'}
            </label>
            <label title="On Qualcomm RPMh: 1 active, 2 wake, 4 sleep, added up; 0 means all">
              tag
              <Field
                aria-label={`${title} tag`}
                inputMode="numeric"
                value={String(tagOf(path, vote))}
                onCommit={(text) => change({ tag: parseInteger(text, 'tag') })}
              />
            </label>
            {(!modelled || vote.workload) && (
              <button
                className="link"
                aria-label={`${title} calculator`}
                aria-expanded={calculating}
                onClick={() => useView.setState({ calculatorFor: calculating ? undefined : path.id })}
              >
                ƒ {vote.workload?.kind ?? 'estimate'}
              </button>
            )}
          </>
        )}
        <button
          className="link remove"
          aria-label={`Remove ${title}`}
          onClick={() => edit((workspace) => removePath(workspace, path.id))}
        >
          remove
        </button>
      </div>
      {calculating && hasRoute && <Calculator pathId={path.id} vote={vote} />}
    </>
  );
}
