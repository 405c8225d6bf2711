import { changedFields } from '../../workspace/index.ts';
import { savedKeyOf } from './autosave.ts';
import { useDocument, type DocumentState } from './document.ts';
import { ignoringStorageErrors } from './view.ts';

// A workspace does not say whether its draft or its edits came first. The tab keeps that, through Back and a reload.

const NOT_IN_TEXT = ['design', 'scenario', 'cards', 'unfoldAll'];

const key = (): string => `iccscope-draft/${savedKeyOf(useDocument.getState().id)}`;

/**
 * What stood typed when the workspace was first edited beside its draft, and so is older than every such edit. A later
 * draft would let an old vote replace a figure that was typed after it.
 */
export const earlierDraft = (): string | undefined =>
  ignoringStorageErrors(() => sessionStorage.getItem(key())) ?? undefined;

export const forgetEarlierDraft = (): void => ignoringStorageErrors(() => sessionStorage.removeItem(key()));

export function noteEarlierDraft(now: DocumentState, before: DocumentState): void {
  const draft = now.workspace.design?.draft;
  if (draft === undefined || now.id !== before.id || draft !== before.workspace.design?.draft) return;
  const fields = Object.keys(changedFields(before.workspace, now.workspace));
  if (fields.some((field) => !NOT_IN_TEXT.includes(field)) && earlierDraft() === undefined)
    ignoringStorageErrors(() => sessionStorage.setItem(key(), draft));
}
