import { useShallow } from 'zustand/shallow';
import { memo, type ReactNode } from 'react';
import { loadPhrase, toneOf, TONES } from '../../../analysis/index.ts';
import { useDocument } from '../../state/document.ts';
import { select, useView } from '../../state/view.ts';
import {
  activeScenario,
  baseName,
  flowName,
  flowVote,
  pathEnds,
  pathsOfFlow,
  type PathDoc,
} from '../../../workspace/index.ts';
import { useLoad } from '../common/hooks.ts';
import { Load } from '../common/parts.tsx';
import { DeviceControls, usePathRole } from '../live/DeviceControls.tsx';
import { PathControls } from './PathControls.tsx';
import { VoteSlider } from './VoteSlider.tsx';

/** How full the fullest node of the route is. A path that asks for nothing has no part in that. */
function Bottleneck({ pathId }: { pathId: string }): ReactNode {
  const level = useLoad(({ loads, pathIndex }) => toneOf(loads.paths, pathIndex.get(pathId) ?? -1), 0);
  const caption = useLoad(({ loads: { paths, nodes }, pathIndex }) => {
    const path = pathIndex.get(pathId) ?? -1;
    const node = paths.bottleneck[path] ?? -1;
    return node >= 0 && (paths.avg[path] || paths.peak[path]) ? loadPhrase(nodes, node) : '';
  }, '');
  return (
    <span title="The fullest node on its route">
      <Load level={TONES[level]}>{caption}</Load>
    </span>
  );
}

/** "Display → Memory" */
function PlainEnds({ pathId, otherwise }: { pathId: string; otherwise: string }): ReactNode {
  return useLoad<string>(({ graph, pathIndex }) => {
    const route = graph.routes[pathIndex.get(pathId) ?? -1] ?? [];
    const names = graph.plainNames.nodes;
    return route.length ? `${names[route[0]]} → ${names[route[route.length - 1]]}` : otherwise;
  }, otherwise);
}

interface Props {
  path: PathDoc;
  consumer: string;
  /** It has no device's heading above it, so it names its device. */
  inFigure?: boolean;
  /** It shares its device with other paths, so it says which it is. */
  isNamed?: boolean;
  detailed?: boolean;
  /** Its device has a model, and with it a calculator of its own. */
  modelled?: boolean;
}

export const PathRow = memo(function PathRow(props: Props): ReactNode {
  const { path, consumer, inFigure = false, isNamed = false, detailed = false, modelled = false } = props;
  const vote = useDocument(
    useShallow(({ workspace }) => flowVote(pathsOfFlow(workspace.paths, path), activeScenario(workspace))),
  );
  const selected = useView(({ selection }) => selection?.kind === 'path' && selection.id === path.id);
  const isHeld = useView(({ held }) => held?.pathId === path.id);
  const saysKernelNames = useView((view) => view.kernelNames) || detailed;
  const isAuthored = useDocument(({ workspace }) => workspace.origin.kind === 'design');
  const problem = useLoad<string>(
    ({ graph, pathIndex }) => graph.pathProblems.get(pathIndex.get(path.id) ?? -1) ?? '',
    '',
  );
  const role = usePathRole(path.id);
  const name = flowName(path);
  const dst = path.part && name ? name : path.dst;
  const ends = path.src ? pathEnds({ ...path, dst }) : 'interconnects';
  const title = `${consumer} ${name ?? ends}`;
  const isOff = vote.enabled === false;
  const saysOwnNames = saysKernelNames || isAuthored;
  const isNameInEnds = !!path.src && baseName(dst) === name;
  const classes = ['path', selected && 'selected', isHeld && 'held', isOff && 'off', role];
  return (
    <div className={classes.filter(Boolean).join(' ')} role="group" aria-label={title} data-guide={`path ${path.id}`}>
      {(isNamed || inFigure || isOff) && (
        <div className="path-title">
          <button
            className="path-name"
            aria-pressed={selected}
            title={[name, ends].filter(Boolean).join(': ')}
            onClick={() => select(selected ? undefined : { kind: 'path', id: path.id })}
          >
            {inFigure && <strong>{consumer} </strong>}
            {name && saysOwnNames && !inFigure && !isNameInEnds && <span>{name} </span>}
            <span className="muted">
              {saysOwnNames || path.part ? ends : <PlainEnds pathId={path.id} otherwise={ends} />}
            </span>
          </button>
          {isOff && <span className="badge">off</span>}
          {detailed && <Bottleneck pathId={path.id} />}
        </div>
      )}
      {problem ? (
        <p className="path-problem">{problem}</p>
      ) : (
        (['avg', 'peak'] as const).map((figure) => (
          <VoteSlider key={figure} path={path} title={title} figure={figure} vote={vote} role={role} />
        ))
      )}
      {role && role !== 'following' && <DeviceControls path={path} title={title} role={role} />}
      {detailed && role !== 'on-device' && (
        <PathControls path={path} title={title} vote={vote} hasRoute={!problem} modelled={modelled} />
      )}
    </div>
  );
});
