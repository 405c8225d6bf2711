import type { Remote } from 'comlink';
import { useCallback, useEffect, useState, useSyncExternalStore } from 'react';
import { onLoads, useAnalysis, type Analysis } from '../../state/analysis.ts';
import { ask, type Answering } from '../../state/asking.ts';
import { useDocument } from '../../state/document.ts';
import { newestWins } from '../../state/newest-wins.ts';
import { solve } from '../../state/solving.ts';
import { showError } from '../../state/view.ts';
import type { Solver } from '../../worker/solver.ts';
import type { Workspace } from '../../../workspace/index.ts';

export type Question<Answer> = (api: Answering) => Promise<Answer>;
export type Problem<Answer> = (api: Remote<Solver>) => Promise<Answer>;

/** Text that follows a slider need not follow it every frame. */
const LIVE_PAUSE_MS = 90;

/** Asks again whenever `subscribe` tells of a change. The old answer stays until the new one is there. */
function useAsking<Answer>(
  asking: () => Promise<Answer>,
  subscribe: (listener: () => void) => () => void,
): Answer | undefined {
  const [answer, setAnswer] = useState<Answer>();
  useEffect(() => {
    let wanted = true;
    const refresh = newestWins(async () => {
      if (!wanted || !useAnalysis.getState().analysis) return;
      await asking().then((result) => {
        if (wanted) setAnswer(() => result);
      }, showError);
      await new Promise((resolve) => setTimeout(resolve, LIVE_PAUSE_MS));
    });
    const listener = (): void => void refresh();
    listener();
    const unsubscribe = subscribe(listener);
    return () => {
      wanted = false;
      unsubscribe();
    };
  }, [asking, subscribe]);
  return answer;
}

/**
 * The engine's answer to a question, asked again after each edit, and with `live` during a drag too.
 * `question` must keep its identity between renders.
 */
export const useAnswer = <Answer>(question: Question<Answer>, live = false): Answer | undefined =>
  useAsking(
    useCallback(() => ask(question), [question]),
    live ? onLoads : useAnalysis.subscribe,
  );

/** As `useAnswer`, from the solver. */
export const useSolution = <Answer>(problem: Problem<Answer>): Answer | undefined =>
  useAsking(
    useCallback(() => solve(problem), [problem]),
    useAnalysis.subscribe,
  );

/** One value out of the live loads. The component renders again only when that value changes. */
export function useLoad<Value extends string | number>(read: (analysis: Analysis) => Value, otherwise: Value): Value {
  return useSyncExternalStore(onLoads, () => {
    const { analysis } = useAnalysis.getState();
    return analysis ? read(analysis) : otherwise;
  });
}

export const useWorkspace = <Value>(read: (workspace: Workspace) => Value): Value =>
  useDocument((open) => read(open.workspace));

const NO_NAMES: string[] = [];

export const useNodeNames = (): string[] => useAnalysis(({ analysis }) => analysis?.graph.nodeNames ?? NO_NAMES);
