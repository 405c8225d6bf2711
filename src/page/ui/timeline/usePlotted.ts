import { useEffect, useState } from 'react';
import type { Curves, TimelineOverview } from '../../../analysis/index.ts';
import { onLoads } from '../../state/analysis.ts';
import { ask } from '../../state/asking.ts';
import { useDocument } from '../../state/document.ts';
import { isFollowing } from '../../state/live-status.ts';
import { showError } from '../../state/view.ts';
import { unique, type PackedTrace } from '../../../workspace/index.ts';
import { SERIES_COLOURS } from '../common/colours.ts';
import { useWorkspace } from '../common/hooks.ts';

/** From the command, a value that is not known is null. */
export type Lines = Partial<Record<keyof Curves, ArrayLike<number | null>>>;

export interface Plotted {
  overview: TimelineOverview;
  names: string[];
  curves: Lines[];
}

const LIVE_EVERY_MS = 400;
/** A quiet device changes no load, and its plot must still move on. */
const LONGEST_WAIT_MS = 100;

/** The plot and the graph each fill most of a frame, so the plot takes the one after the graph's. A hidden tab waits here. */
async function quietFrame(): Promise<void> {
  let stop = (): void => undefined;
  await new Promise<void>((resolve) => {
    stop = onLoads(resolve);
    setTimeout(resolve, LONGEST_WAIT_MS);
  });
  stop();
  for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
}

/** The timeline of the open trace, or of the device while it is followed. Without `kept`, the trace chooses a node. */
export function usePlotted(kept: string[] | undefined, selected: string | undefined): Plotted | undefined {
  const trace = useDocument((open) => open.trace);
  const following = useDocument(isFollowing);
  const ceilings = useWorkspace((workspace) => workspace.ceilings);
  const memory = useWorkspace((workspace) => workspace.memory);
  const providers = useWorkspace((workspace) => workspace.providers);
  const [plotted, setPlotted] = useState<Plotted>();
  const [overview, setOverview] = useState<{ trace: PackedTrace; figures?: TimelineOverview }>();
  // Seeking changes the workspace but not the trace, so the figures are asked for only when a ceiling may have changed.
  useEffect(() => {
    if (trace) ask((api) => api.timeline()).then((figures) => setOverview({ trace, figures }), showError);
  }, [trace, ceilings, memory, providers]);
  useEffect(() => {
    const namesFor = (lead?: string): string[] =>
      unique([...(kept ?? [lead]), selected].flatMap((name) => name || [])).slice(-SERIES_COLOURS.length);
    const leaving = new AbortController();
    const show = (next: Plotted): void => {
      if (!leaving.signal.aborted) setPlotted(next);
    };
    const poll = async (): Promise<void> => {
      const { askWatch } = await import('../../state/live-requests.ts');
      // The busiest node may change, and the plot should not jump with it.
      let lead: string | undefined;
      while (!leaving.signal.aborted) {
        const names = namesFor(lead);
        const answer = await askWatch<Omit<Plotted, 'names'>>('timeline', { names, ceilings, memory });
        const onlyLearnsLead = lead === undefined && !kept;
        lead ||= answer.overview.lead;
        if (onlyLearnsLead) continue;
        await quietFrame();
        show({ ...answer, names });
        await new Promise((resolve) => setTimeout(resolve, LIVE_EVERY_MS));
      }
    };
    const figures = overview?.trace === trace ? overview?.figures : undefined;
    // The bar above the graph tells of a command that has ended.
    if (following) poll().catch(() => undefined);
    else if (figures)
      ask((api) => api.plots(namesFor(figures.lead))).then(
        (curves) => show({ overview: figures, names: namesFor(figures.lead), curves }),
        showError,
      );
    return () => leaving.abort();
  }, [following, trace, overview, kept, selected, ceilings, memory]);
  return plotted;
}
