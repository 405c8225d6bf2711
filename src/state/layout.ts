import { create } from 'zustand';
import type { Layout, LayoutOptions } from '../layout/types.ts';
import { arranger } from '../worker/services.ts';
import { sameJson } from '../workspace/collections.ts';
import { changeCard } from '../workspace/edits/view.ts';
import type { Graph } from '../workspace/graph.ts';
import type { CardDoc, Workspace } from '../workspace/schema.ts';
import { useAnalysis } from './analysis.ts';
import { currentWorkspace, edit, useDocument } from './document.ts';
import { newestWins } from './newest-wins.ts';
import { nextTask } from './next-task.ts';
import { showError, useView, whileBusy } from './view.ts';

interface LayoutState {
  /** A layout, with the graph and the document that it is for. */
  placed?: {
    layout: Layout;
    graph: Graph;
    epoch: number;
    /** Counts the layouts that were placed from scratch. */ generation: number;
  };
  cancelled: boolean;
}

export const useLayout = create<LayoutState>(() => ({ cancelled: false }));

/** What the arranger has been told. */
let sent: { graph: Graph; options: Omit<LayoutOptions, 'cards'>; cards: readonly CardDoc[] } | undefined;
let dragged: Required<Pick<CardDoc, 'provider' | 'at'>> | undefined;
let generation = 0;
/** A layout that came with its workspace, and the graph that it turned out to be for. */
let ready: { workspace: Workspace; layout: Layout; graph?: Graph; options?: object } | undefined;

export function offerLayout(workspace: Workspace, layout: Layout): void {
  ready = { workspace, layout };
}

function cancel(): void {
  arranger.stop();
  useLayout.setState({ cancelled: true });
}

const catchUp = newestWins(async () => {
  const { analysis } = useAnalysis.getState();
  if (!analysis || useLayout.getState().cancelled || analysis.epoch !== useDocument.getState().epoch) return;
  const { graph, keep, epoch } = analysis;
  const workspace = currentWorkspace();
  const { cards } = dragged ? changeCard(workspace, dragged.provider, { at: dragged.at }) : workspace;
  const options = { unfoldAll: workspace.unfoldAll, overview: useView.getState().overview, keep };
  if (ready?.workspace === analysis.workspace && !ready.graph && !options.overview) {
    ready = { ...ready, graph, options };
    useLayout.setState({ placed: { layout: ready.layout, graph, epoch, generation: ++generation } });
  }
  const homes = ready?.graph === graph && sameJson(ready.options, options) ? ready.layout.cards : undefined;
  const isShown = useLayout.getState().placed?.layout === ready?.layout && !!homes;
  const fresh =
    sent?.graph === graph && sameJson(sent.options, options) ? undefined : { graph, options: { ...options, homes } };
  if (isShown ? !cards.length : !fresh && sameJson(sent?.cards, cards)) return;
  try {
    if (fresh) await nextTask();
    const arrange = (): Promise<Layout> => arranger.call((api) => api.arrange(cards, fresh));
    const layout = await (fresh ? whileBusy('Laying out the graph', cancel, arrange) : arrange());
    sent = { graph, options, cards };
    useLayout.setState({ placed: { layout, graph, epoch, generation: fresh && !isShown ? ++generation : generation } });
  } catch (error) {
    sent = undefined;
    showError(error);
  }
});

export function resumeLayout(): void {
  useLayout.setState({ cancelled: false });
  void catchUp();
}

/** Moves a card while it is dragged. Only `dropCard` changes the workspace. */
export function dragCard(provider: string, x: number, y: number): void {
  dragged = { provider, at: [Math.round(x), Math.round(y)] };
  void catchUp();
}

export function dropCard(mergeKey?: string): void {
  const card = dragged;
  dragged = undefined;
  if (card) edit((workspace) => changeCard(workspace, card.provider, { at: card.at }), mergeKey);
}

export function startLayout(): void {
  useAnalysis.subscribe(() => void catchUp());
  useDocument.subscribe((now, before) => (now.epoch === before.epoch ? void catchUp() : resumeLayout()));
  useView.subscribe((now, before) => now.overview !== before.overview && resumeLayout());
  let restarts = 0;
  arranger.onCrash = () => {
    sent = undefined;
    if (restarts++ < 3) void catchUp();
    else useLayout.setState({ cancelled: true });
  };
}
