import { useShallow } from 'zustand/shallow';
import { memo, type ReactNode } from 'react';
import { loadPhrase } from '../../analysis/captions.ts';
import { toneOf, TONES } from '../../analysis/loads.ts';
import { edit, editOrThrow, useDocument } from '../../state/document.ts';
import { select, useView } from '../../state/view.ts';
import { activeScenario, pathEnds, tagOf } from '../../workspace/document.ts';
import { removePath, setFlowVote } from '../../workspace/edits/votes.ts';
import type { PathDoc } from '../../workspace/schema.ts';
import { flowName, flowVote, pathsOfFlow } from '../../workspace/split-flows.ts';
import { parseInteger } from '../../workspace/units.ts';
import { Field } from '../common/Field.tsx';
import { useLoad } from '../common/hooks.ts';
import { Load } from '../common/parts.tsx';
import { DeviceControls, usePathRole } from '../live/DeviceControls.tsx';
import { Calculator } from './Calculator.tsx';
import { VoteSlider } from './VoteSlider.tsx';

/** How loaded the path's bottleneck is. */
function Bottleneck({ pathId }: { pathId: string }): ReactNode {
  const level = useLoad(({ loads, pathIndex }) => toneOf(loads.paths, pathIndex.get(pathId) ?? -1), 0);
  const caption = useLoad(({ loads, pathIndex }) => {
    const node = loads.paths.bottleneck[pathIndex.get(pathId) ?? -1] ?? -1;
    return node >= 0 && loads.nodes.level[node] ? loadPhrase(loads.nodes, node) : '';
  }, '');
  return <Load level={TONES[level]}>{caption}</Load>;
}

interface Props {
  path: PathDoc;
  consumer: string;
  /** Only the name and the sliders, for a figure. */
  plain?: boolean;
  /** Its device has a model, and with it a calculator of its own. */
  modelled?: boolean;
}

export const PathRow = memo(function PathRow({ path, consumer, plain = false, modelled = false }: Props): ReactNode {
  const vote = useDocument(
    useShallow(({ workspace }) => flowVote(pathsOfFlow(workspace.paths, path), activeScenario(workspace))),
  );
  const selected = useView(({ selection }) => selection?.kind === 'path' && selection.id === path.id);
  const calculating = useView(({ calculatorFor }) => calculatorFor === path.id);
  const problem = useLoad<string>(
    ({ graph, pathIndex }) => graph.pathProblems.get(pathIndex.get(path.id) ?? -1) ?? '',
    '',
  );
  const role = usePathRole(path.id);
  const name = flowName(path);
  const ends = path.src ? pathEnds(path.part && name ? { ...path, dst: name } : path) : 'interconnects';
  const title = `${consumer} ${name ?? ends}`;
  const enabled = vote.enabled ?? true;
  return (
    <div
      className={`path ${selected ? 'selected' : ''} ${enabled ? '' : 'off'} ${role ?? ''}`}
      role="group"
      aria-label={title}
      data-guide={`path ${path.id}`}
    >
      <div className="path-title">
        <button
          className="path-name"
          aria-pressed={selected}
          title={[name, ends].filter(Boolean).join(': ')}
          onClick={() => select(selected ? undefined : { kind: 'path', id: path.id })}
        >
          {plain && <strong>{consumer} </strong>}
          {name && !plain && !ends.endsWith(`→ ${name}`) && <span>{name} </span>}
          <span className="muted">{ends}</span>
        </button>
        <Bottleneck pathId={path.id} />
      </div>
      {problem ? (
        <p className="path-problem">{problem}</p>
      ) : (
        (['avg', 'peak'] as const).map((figure) => (
          <VoteSlider key={figure} path={path} title={title} figure={figure} vote={vote} role={role} />
        ))
      )}
      {vote.basis && !plain && <p className="basis muted">An estimate: {vote.basis}</p>}
      {role && role !== 'following' && <DeviceControls path={path} title={title} role={role} />}
      {!plain && role !== 'on-device' && (
        <div className={`path-controls muted ${modelled && enabled && !vote.workload ? 'quiet' : ''}`}>
          {!problem && (
            <>
              <label>
                <input
                  type="checkbox"
                  role="switch"
                  aria-label={`${title} on`}
                  checked={enabled}
                  onChange={() =>
                    edit((workspace) =>
                      setFlowVote(workspace, path.id, { ...vote, enabled: enabled ? false : undefined }),
                    )
                  }
                />
                {enabled ? 'on' : 'off'}
              </label>
              <label title="On Qualcomm RPMh: 1 active, 2 wake, 4 sleep, added up; 0 means all">
                tag
                <Field
                  aria-label={`${title} tag`}
                  inputMode="numeric"
                  value={String(tagOf(path, vote))}
                  onCommit={(text) =>
                    editOrThrow((workspace) =>
                      setFlowVote(workspace, path.id, { ...vote, tag: parseInteger(text, 'tag') }),
                    )
                  }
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
      )}
      {calculating && !plain && !problem && <Calculator pathId={path.id} vote={vote} />}
    </div>
  );
});
