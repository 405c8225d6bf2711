import { create } from 'zustand';
import { changedFields, sameJson, type Workspace } from '../../workspace/index.ts';
import { ask, askToChange } from './asking.ts';
import { amend, currentWorkspace, edit, undo, useDocument } from './document.ts';
import { newestWins } from './newest-wins.ts';
import { isUnchanged, takeTicket } from './tickets.ts';
import { showError } from './view.ts';

/** An edit that the design's text cannot express. It is taken back, and so not saved, until the user agrees to the losses. */
export const useRewrite = create<{ question?: { losses: string[]; edited: Workspace } }>(() => ({}));

/** The text has a place for any vote, and leaves out how it is looked at. */
const ALWAYS_WRITABLE = ['scenarios', 'scenario', 'cards', 'unfoldAll', 'design'];

const useCasesOf = ({ scenarios }: Workspace): string[] => scenarios.map(({ name }) => name);

const isSurelyWritable = (before: Workspace, after: Workspace): boolean =>
  Object.keys(changedFields(before, after)).every((field) => ALWAYS_WRITABLE.includes(field)) &&
  sameJson(useCasesOf(before), useCasesOf(after));

/** The last workspace that needed no question. */
let accepted: Workspace | undefined;

/** Resolves once the open workspace is one whose text may be shown. */
export const checkForLosses = newestWins(async () => {
  const ticket = takeTicket();
  const { workspace, past } = ticket;
  const mayLose = !!workspace.design && !!accepted && past.includes(accepted) && !isSurelyWritable(accepted, workspace);
  const losses = mayLose ? await ask((api) => api.textLosses()).catch((error: unknown) => (showError(error), [])) : [];
  if (!isUnchanged(ticket)) return;
  if (!losses.length) accepted = workspace;
  else {
    while (accepted && useDocument.getState().past.includes(accepted)) undo();
    useRewrite.setState({ question: { losses, edited: workspace } });
  }
});

export const keepText = (): void => useRewrite.setState({ question: undefined });

export async function rewriteText(): Promise<void> {
  const edited = useRewrite.getState().question?.edited;
  if (!edited) return;
  accepted = edited;
  edit(() => edited);
  // A text with an error is rewritten when it is mended.
  if (edited.design?.draft !== undefined) return;
  await askToChange(
    (api) => api.designText(),
    (text) => amend((accepted = { ...currentWorkspace(), design: { text } })),
  ).catch(showError);
}

export function startRewriteCheck(): void {
  useDocument.subscribe((now, before) => {
    if (now.id !== before.id) accepted = now.workspace;
    if (now.workspace === before.workspace) return;
    if (useRewrite.getState().question) keepText();
    void checkForLosses();
  });
}
