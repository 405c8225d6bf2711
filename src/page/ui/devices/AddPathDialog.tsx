import { useCallback, useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { useAnalysis } from '../../state/analysis.ts';
import { currentWorkspace, edit, useDocument } from '../../state/document.ts';
import { isFollowing, useLive } from '../../state/live-status.ts';
import { liveActions } from '../../state/live-actions.ts';
import { select, showDialog, showError, useView } from '../../state/view.ts';
import { addPath, allNodes, baseName, unique } from '../../../workspace/index.ts';
import { Chooser, type Choice } from '../common/Chooser.tsx';
import { Dialog } from '../common/Dialog.tsx';
import { useAnswer, type Question } from '../common/hooks.ts';
import { NodeField } from '../common/NodeField.tsx';

/** Ends of the graph come first, since paths usually run between those. */
function nodeChoices(
  names: readonly string[] | undefined,
  end: 'source' | 'destination',
  choose: (name: string) => void,
): Choice[] {
  const graph = useAnalysis.getState().analysis?.graph;
  if (!graph) return [];
  const [leads, entered] = [new Set(graph.linkFrom), new Set(graph.linkTo)];
  const wanted = names && new Set(names);
  const isInside = (node: number): number => Number((end === 'source' ? entered : leads).has(node));
  return graph.nodeNames
    .flatMap((name, node) => ((wanted ? wanted.has(name) : leads.has(node)) ? node : []))
    .sort((a, b) => isInside(a) - isInside(b))
    .map((node) => ({
      label: graph.nodeNames[node],
      detail: graph.providers[graph.nodeProvider[node]].label,
      choose: () => choose(graph.nodeNames[node]),
    }));
}

function Destination({ src, onChoose }: { src: string; onChoose: (name: string) => void }): ReactNode {
  const reachable = useAnswer(useCallback<Question<string[]>>((api) => api.reachableFrom(src), [src]));
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => {
    holder.current?.querySelector('input')?.focus();
  }, [reachable]);
  return (
    <div ref={holder}>
      {reachable && (
        <Chooser
          label="To"
          placeholder="To: only reachable nodes are offered"
          choices={nodeChoices(reachable, 'destination', onChoose)}
        />
      )}
    </div>
  );
}

export function AddPathDialog(): ReactNode {
  const { selection } = useView.getState();
  const [src, setSrc] = useState(
    () =>
      allNodes(currentWorkspace()).find(
        ({ name, links }) => selection?.kind === 'node' && name === selection.name && links.length,
      )?.name,
  );
  const [device, setDevice] = useState('');
  const devices = useMemo(() => unique(currentWorkspace().paths.map((path) => path.device)), []);
  const sources = useMemo(() => nodeChoices(undefined, 'source', setSrc), []);
  const mayVote = useLive(({ status }) => status?.voting === 'on') && isFollowing(useDocument.getState());
  const [onDevice, setOnDevice] = useState(false);
  const addOnDevice = async (from: string, dst: string): Promise<void> => {
    const id = await (await liveActions()).addDevicePath(from, dst);
    showDialog(undefined);
    if (id) select({ kind: 'path', id });
  };
  const add = (dst: string): void => {
    if (src && mayVote && onDevice) return void addOnDevice(src, dst).catch(showError);
    if (!src || !edit((workspace) => addPath(workspace, { device: device.trim() || baseName(src), src, dst }))) return;
    showDialog(undefined);
    select({ kind: 'path', id: currentWorkspace().paths.at(-1)?.id ?? '' });
  };
  return (
    <Dialog title="Add a path">
      <div className="row">
        {mayVote && (
          <label>
            <input type="checkbox" checked={onDevice} onChange={() => setOnDevice(!onDevice)} /> Its sliders vote on the
            real device
          </label>
        )}
        {!onDevice && <NodeField label="Consumer (optional)" names={devices} value={device} onChange={setDevice} />}
      </div>
      {src ? (
        <>
          <p>
            From <strong>{src}</strong>{' '}
            <button className="link" onClick={() => setSrc(undefined)}>
              change
            </button>
          </p>
          <Destination src={src} onChoose={add} />
        </>
      ) : (
        <Chooser label="From" placeholder="From: the node where the traffic enters" choices={sources} />
      )}
    </Dialog>
  );
}
