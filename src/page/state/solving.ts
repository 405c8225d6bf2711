import type { Remote } from 'comlink';
import { Interrupted } from '../worker/service.ts';
import { solver } from '../worker/services.ts';
import type { Solver } from '../worker/solver.ts';
import { changedFields, type Workspace } from '../../workspace/index.ts';
import { currentWorkspace } from './document.ts';
import { insistOnOpen, takeTicket } from './tickets.ts';
import { useView } from './view.ts';

/** What the solver has been told. */
let sent: Workspace | undefined;
let openQuestions = 0;

solver.onCrash = () => (sent = undefined);

const isDragging = (): boolean => !!useView.getState().held?.hasMoved;

// A drag makes the answer that is being worked out stale, and has better use for the processor.
useView.subscribe(() => {
  if (!isDragging() || !openQuestions) return;
  solver.stop();
  sent = undefined;
});

function endOfDrag(): Promise<void> {
  return new Promise((resolve) => {
    const stop = useView.subscribe(() => {
      if (isDragging()) return;
      stop();
      resolve();
    });
  });
}

/** Asks the solver something about the newest workspace. A question that a drag or a crash cut off is asked again. */
export async function solve<Result>(question: (api: Remote<Solver>) => Promise<Result>, retries = 1): Promise<Result> {
  const ticket = takeTicket();
  if (isDragging()) await endOfDrag();
  insistOnOpen(ticket);
  const workspace = currentWorkspace();
  const fields = sent ? changedFields(sent, workspace) : workspace;
  sent = workspace;
  openQuestions++;
  try {
    // A worker takes its messages in order, so the question finds the fields there.
    const result = await solver
      .call(async (api) => (await Promise.all([api.update(fields), question(api)]))[1])
      .finally(() => openQuestions--);
    insistOnOpen(ticket);
    return result;
  } catch (error) {
    insistOnOpen(ticket);
    if (!(error instanceof Interrupted)) throw error;
    if (isDragging()) return solve(question, retries);
    if (retries) return solve(question, retries - 1);
    throw new Error('The solver could not answer. It stopped twice.', { cause: error });
  }
}
