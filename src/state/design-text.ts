import { create } from 'zustand';
import type { Workspace } from '../workspace/schema.ts';
import { ask } from './analysis.ts';
import { currentWorkspace, edit, useDocument } from './document.ts';
import { newestWins } from './newest-wins.ts';
import { showError } from './view.ts';

export interface TextProblem {
  text: string;
  line?: number;
}

/** The open design as text. It is unset until the engine has written it. */
export const useDesignText = create<{ text?: string; problem?: TextProblem }>(() => ({}));

/** What was typed and is not built yet, and the workspace that the text on screen is known to be for. */
let typed: { text: string; id: string } | undefined;
let shownFor: Workspace | undefined;

async function build(text: string, id: string): Promise<void> {
  const { workspace, problem } = await ask((api) => api.retype(text));
  if (id !== useDocument.getState().id) return;
  // Text with an error is saved too, beside the last that was good.
  const good = workspace ? '' : (currentWorkspace().design?.text ?? (await ask((api) => api.designText())));
  edit((before) => workspace ?? { ...before, design: { text: good, draft: text } }, 'design text');
  shownFor = currentWorkspace();
  useDesignText.setState({ problem });
}

/** Builds what was typed, or else writes the workspace's edits into the text. */
export const syncText = newestWins(async () => {
  try {
    const pending = typed;
    typed = undefined;
    if (pending) return await build(pending.text, pending.id);
    const workspace = currentWorkspace();
    if (workspace === shownFor && useDesignText.getState().text !== undefined) return;
    const draft = workspace.design?.draft;
    const text = draft ?? (await ask((api) => api.designText()));
    const problem = draft === undefined ? undefined : (await ask((api) => api.retype(draft))).problem;
    if (typed || workspace !== currentWorkspace()) return;
    shownFor = workspace;
    useDesignText.setState({ text, problem });
  } catch (error) {
    showError(error);
  }
});

export function typeText(text: string): void {
  typed = { text, id: useDocument.getState().id };
  useDesignText.setState({ text });
  void syncText();
}
