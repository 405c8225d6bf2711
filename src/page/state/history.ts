import { savedKeyOf, unsavedUnder, useSaving } from './autosave.ts';
import { openDocument, useDocument, type DocumentState } from './document.ts';
import { abandonOpening, openAddress, openSavedOrFirst } from './opening.ts';
import { showDialog, tell } from './view.ts';

/** These return with their undo steps. Older ones are read again, from storage or by their address. */
const KEPT_IN_MEMORY = 3;

/** The documents that were left last, the oldest first. */
const left = new Map<string, DocumentState>();

/** Set while the document of the entry that Back or Forward led to is being read. It takes that entry over. */
let arrival: object | undefined;

const idInHistory = (): string | undefined => (history.state as { id?: string } | null)?.id;

function onDocument(now: DocumentState, before: DocumentState): void {
  if (now.id === before.id) return;
  left.delete(now.id);
  if (before.saving !== 'never') left.set(before.id, before);
  for (const id of [...left.keys()].slice(0, -KEPT_IN_MEMORY)) left.delete(id);
  if (now.saving === 'never') return;
  // A save that has failed says so itself.
  if (before.saving === 'always' && now.epoch !== before.epoch && !useSaving.getState().failed.length)
    tell(`“${before.workspace.title}” is saved in this browser. The File menu lists it.`);
  const entry = idInHistory();
  if (!entry || !before.id || arrival) history.replaceState({ id: now.id }, '');
  else if (entry !== now.id) history.pushState({ id: now.id }, '', location.pathname + location.search);
}

/** A field takes effect when it is left. Saving it clears the address, which by now is that of the next document. */
function finishTyping(): void {
  const { pathname, search, hash } = location;
  (document.activeElement as HTMLElement | null)?.blur();
  if (location.hash !== hash) history.replaceState(history.state, '', pathname + search + hash);
}

async function onArrival(): Promise<void> {
  abandonOpening();
  arrival = undefined;
  finishTyping();
  const id = idInHistory();
  if (id === useDocument.getState().id) return;
  // A dialog, and all that it shows, is about the document that is being left.
  showDialog(undefined);
  const kept = id && (left.get(id) ?? unsavedUnder(savedKeyOf(id)));
  if (kept) return openDocument(kept);
  const thisArrival = {};
  arrival = thisArrival;
  const isOpened = await openAddress();
  if (!isOpened && id && arrival === thisArrival) await openSavedOrFirst(savedKeyOf(id));
  if (arrival === thisArrival) arrival = undefined;
}

/** Each document is an entry of the browser's history, so Back and Forward move between documents. */
export function startHistory(): void {
  useDocument.subscribe(onDocument);
  addEventListener('popstate', () => void onArrival());
}
