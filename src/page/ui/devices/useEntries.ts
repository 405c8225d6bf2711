import { useCallback, useMemo, useState } from 'react';
import type { Device } from '../../../devices/index.ts';
import { useAnalysis, type Analysis } from '../../state/analysis.ts';
import { hasTimeline, useDocument } from '../../state/document.ts';
import { useView, wantPaths } from '../../state/view.ts';
import type { PathDoc } from '../../../workspace/index.ts';
import { useWorkspace } from '../common/hooks.ts';
import { listEntries, mainPathsOf, pathKey, type Entry, type Openness } from './entries.ts';
import { listItems, type Fold } from './items.ts';
import { useVoters } from './useVoters.ts';

export interface Listing {
  entries: Entry[];
  filter: string;
  setFilter: (filter: string) => void;
  toggleFold: (fold: Fold) => void;
  setOpenness: (device: string, openness: Openness) => void;
  /** The path that was selected or pointed at last. */
  wantedId?: string;
}

const NO_DEVICES: Device[] = [];

/** A test for some of the paths, which keeps its identity from one vote to the next. */
function usePathsWhere(holds: (analysis: Analysis, path: number) => boolean): (path: PathDoc) => boolean {
  const idsAsText = useAnalysis(({ analysis }) =>
    JSON.stringify(analysis?.workspace.paths.filter((_, path) => holds(analysis, path)).map(({ id }) => id) ?? []),
  );
  return useMemo(() => {
    const ids = new Set(JSON.parse(idsAsText) as string[]);
    return ({ id }) => ids.has(id);
  }, [idsAsText]);
}

/** The lines of the list of devices, and what changes them. */
export function useEntries(): Listing {
  const paths = useWorkspace((workspace) => workspace.paths);
  const consumers = useWorkspace((workspace) => workspace.consumers);
  const origin = useWorkspace((workspace) => workspace.origin);
  const devices = useAnalysis(({ analysis }) => analysis?.devices ?? NO_DEVICES);
  // On a timeline every device votes at some moment.
  const foldsIdle = !useDocument(hasTimeline);
  const [filter, setFilter] = useState('');
  const [openFolds, setOpenFolds] = useState<ReadonlySet<Fold>>(new Set());
  const [openness, setAllOpenness] = useState<ReadonlyMap<string, Openness>>(new Map());
  const items = useMemo(() => listItems({ paths, consumers, origin }, devices), [paths, consumers, origin, devices]);
  const isMinor = usePathsWhere(({ sidePaths }, path) => sidePaths[path]);
  const isBroken = usePathsWhere(({ graph }, path) => graph.pathProblems.has(path));
  const voters = useVoters(items, isMinor, foldsIdle && !filter && !openFolds.size);
  const keepsOrder = !['board', 'soc', 'source', 'capture'].includes(origin.kind);
  const entries = useMemo(
    () => listEntries(items, { filter, openFolds, openness, voters, foldsIdle, keepsOrder, isMinor, isBroken }),
    [items, filter, openFolds, openness, voters, foldsIdle, keepsOrder, isMinor, isBroken],
  );

  // A path that was just added, found or pointed at must not stay hidden.
  const selectedId = useView(({ selection }) => (selection?.kind === 'path' ? selection.id : undefined));
  const pointedId = useView((view) => view.pointedPath);
  const wantedId = selectedId ?? pointedId;
  const [seenId, setSeenId] = useState<string>();
  const isNewlyWanted = wantedId !== seenId;
  const item = isNewlyWanted ? items.find((listed) => listed.paths.some(({ id }) => id === wantedId)) : undefined;
  if (isNewlyWanted && (item || !wantedId)) setSeenId(wantedId);
  if (item && !entries.some(({ key }) => key === pathKey(wantedId))) {
    const isMain = mainPathsOf(item, isMinor).some(({ id }) => id === wantedId);
    const fold = voters.includes(item.consumer.device) ? undefined : (item.fold ?? 'idle');
    setFilter('');
    setAllOpenness(new Map(openness).set(item.consumer.device, isMain ? 'open' : 'detailed'));
    if (fold) setOpenFolds(new Set(openFolds).add(fold));
  }

  const toggleFold = useCallback(
    (fold: Fold) =>
      setOpenFolds((open) => new Set(open.has(fold) ? [...open].filter((other) => other !== fold) : [...open, fold])),
    [],
  );
  const setOpenness = useCallback(
    (device: string, wanted: Openness) => {
      setAllOpenness((all) => new Map(all).set(device, wanted));
      const opened = items.find(({ consumer }) => consumer.device === device);
      const firstPath = opened && mainPathsOf(opened, isMinor).at(0);
      if (firstPath && wanted !== 'closed') wantPaths([firstPath.id]);
    },
    [items, isMinor],
  );
  return { entries, filter, setFilter, toggleFold, setOpenness, wantedId };
}
