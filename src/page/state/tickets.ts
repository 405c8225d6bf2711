import { Interrupted } from '../worker/service.ts';
import { useDocument, type DocumentState } from './document.ts';

/**
 * The document and the revision that asked for something slow. `askEngine`, `solve` and `opening` take one with every
 * question, and hand over no answer that is for another document.
 */
export type Ticket = Pick<DocumentState, 'id' | 'epoch' | 'workspace' | 'past'>;

/** An answer came for a document that is no longer open. It is dropped without a word. */
export class Superseded extends Interrupted {}

export const takeTicket = (): Ticket => useDocument.getState();

/** Whether that document is open, and has been all the time. */
export function isStillOpen({ id, epoch }: Ticket): boolean {
  const open = useDocument.getState();
  return open.id === id && open.epoch === epoch;
}

/** Whether nothing was edited or undone since. A watched device changes its workspace by itself, and that is no edit. */
export function isUnchanged(ticket: Ticket): boolean {
  const open = useDocument.getState();
  return isStillOpen(ticket) && (open.live ? open.past === ticket.past : open.workspace === ticket.workspace);
}

export function insistOnOpen(ticket: Ticket): void {
  if (!isStillOpen(ticket)) throw new Superseded();
}
