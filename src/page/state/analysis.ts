import type { Remote } from 'comlink';
import { create } from 'zustand';
import { applyDelta, createLoads, type Loads } from '../../analysis/index.ts';
import type { Device } from '../../devices/index.ts';
import type { Engine, Snapshot } from '../worker/engine.ts';
import { Interrupted } from '../worker/service.ts';
import { engine } from '../worker/services.ts';
import { changedFields, type Graph, type Vote, type Workspace } from '../../workspace/index.ts';
import { useDocument, type DocumentState } from './document.ts';
import { newestWins } from './newest-wins.ts';
import { nextTask } from './next-task.ts';
import { insistOnOpen, takeTicket, type Ticket } from './tickets.ts';
import { showError, useView } from './view.ts';

/** The engine's answer for one state of the workspace. `loads` also follows a slider, in place. */
export interface Analysis extends Omit<Snapshot, 'graph' | 'cells'> {
  workspace: Workspace;
  epoch: number;
  graph: Graph;
  devices: Device[];
  loads: Loads;
  pathIndex: Map<string, number>;
  /** Whether the diagnosis had more than routine news when the document was opened. */
  openedWithTrouble: boolean;
}

export const useAnalysis = create<{ analysis?: Analysis }>(() => ({}));

const loadListeners = new Set<() => void>();

/** Tells of every change in the loads. This bypasses React, so a vote renders only the few parts that listen. */
export function onLoads(listener: () => void): () => void {
  loadListeners.add(listener);
  return () => void loadListeners.delete(listener);
}

const announceLoads = (): void => loadListeners.forEach((listener) => listener());

const LARGE_LOADS = 50_000;

/** What the engine has been told. */
let sent: DocumentState | undefined;
let liveVote: { pathId: string; vote: Vote } | undefined;

async function sendDocument(document: DocumentState): Promise<void> {
  const { workspace, trace, baseline, epoch } = document;
  const isNew = sent?.epoch !== epoch;
  if (sent && sent.workspace.providers !== workspace.providers) await nextTask();
  const {
    graph: newGraph,
    cells,
    ...rest
  } = await engine.call((api) =>
    api.update({
      fields: sent ? changedFields(sent.workspace, workspace) : workspace,
      trace: sent && sent.trace === trace ? undefined : (trace ?? null),
      baseline: sent && sent.baseline === baseline ? undefined : (baseline ?? null),
      isNew,
      isLive: !!document.live,
    }),
  );
  // Receiving a large graph and rendering its list are enough for one task each.
  if (cells.length > LARGE_LOADS) await nextTask();
  const before = useAnalysis.getState().analysis;
  const graph = newGraph ?? before?.graph;
  if (!graph) return;
  const loads = createLoads(graph.nodeNames.length, graph.linkFrom.length, graph.routes.length);
  loads.cells.set(cells);
  const pathIndex =
    before?.workspace.paths === workspace.paths
      ? before.pathIndex
      : new Map(workspace.paths.map(({ id }, index) => [id, index]));
  const isTrouble = rest.diagnosis.some(
    ({ rule }) => !['memory-clock', 'sleep-vote', 'unexplained-load'].includes(rule),
  );
  const openedWithTrouble =
    before?.epoch === epoch && before.workspace.notices === workspace.notices ? before.openedWithTrouble : isTrouble;
  if (!isNew && sent?.workspace.scenarios !== workspace.scenarios && !document.live)
    useView.setState({ explainsSelection: false });
  sent = document;
  useAnalysis.setState({
    analysis: {
      ...rest,
      devices: rest.devices ?? before?.devices ?? [],
      workspace,
      epoch,
      graph,
      loads,
      pathIndex,
      openedWithTrouble,
    },
  });
  announceLoads();
}

/** One queue for edits and live votes keeps them in order, and only the newest of each is sent. */
const catchUp = newestWins(async () => {
  const document = useDocument.getState();
  if (!document.id) return;
  try {
    if (
      sent?.workspace !== document.workspace ||
      sent.baseline !== document.baseline ||
      sent.trace !== document.trace ||
      sent.epoch !== document.epoch
    )
      await sendDocument(document);
    const { analysis } = useAnalysis.getState();
    const [path, vote] = [analysis?.pathIndex.get(liveVote?.pathId ?? ''), liveVote?.vote];
    liveVote = undefined;
    if (!analysis || path === undefined || !vote) return;
    applyDelta(analysis.loads, await engine.call((api) => api.vote(path, vote)));
    announceLoads();
  } catch (error) {
    sent = undefined;
    showError(error);
  }
});

/** Shows a vote while its slider moves, without touching the workspace. */
export function previewVote(pathId: string, vote: Vote): void {
  liveVote = { pathId, vote };
  void catchUp();
}

/**
 * Asks the engine something, once it has the newest workspace, and says which revision answered. A question that a crash
 * cut off is asked once more, and then fails aloud. Features use `ask` and `askToChange`.
 */
export async function askEngine<Result>(
  question: (api: Remote<Engine>) => Promise<Result>,
  retries = 1,
): Promise<{ result: Result; ticket: Ticket }> {
  const asked = takeTicket();
  const messageBefore = useView.getState().message;
  await catchUp();
  const { message } = useView.getState();
  insistOnOpen(asked);
  const ticket = sent;
  try {
    if (!ticket) throw new Interrupted();
    const result = await engine.call(question);
    insistOnOpen(asked);
    return { result, ticket };
  } catch (error) {
    insistOnOpen(asked);
    if (!(error instanceof Interrupted)) throw error;
    if (retries) return askEngine(question, retries - 1);
    // This takes the place of the message in which a failed update gave its cause.
    const cause = message !== messageBefore && message?.isError ? message.text : 'It stopped twice.';
    throw new Error(`The engine could not answer. ${cause}`, { cause: error });
  }
}

const MOST_RESTARTS = 3;
const RESTART_WINDOW_MS = 10_000;

export function startAnalysis(): void {
  let crashes: number[] = [];
  useDocument.subscribe(() => {
    liveVote = undefined;
    void catchUp();
  });
  engine.onCrash = () => {
    sent = undefined;
    crashes = [...crashes.filter((at) => performance.now() - at < RESTART_WINDOW_MS), performance.now()];
    if (crashes.length <= MOST_RESTARTS) void catchUp();
    else showError(new Error('The engine keeps stopping. Your work is saved: reload the page.'));
  };
}
