import { useEffect } from 'react';
import { useView } from '../../state/view.ts';
import { registered } from '../common/feature.ts';

export const isTyping = (target: EventTarget | null): boolean =>
  target instanceof HTMLTextAreaElement ||
  (target instanceof HTMLElement && 'typing' in target.dataset) ||
  (target instanceof HTMLInputElement && !['range', 'checkbox', 'radio', 'file'].includes(target.type));

function onKeyDown(event: KeyboardEvent): void {
  const control = event.ctrlKey || event.metaKey;
  const key = control ? `Ctrl+${event.shiftKey ? 'Shift+' : ''}${event.key.toLowerCase()}` : event.key;
  if (
    event.defaultPrevented ||
    event.altKey ||
    useView.getState().dialog ||
    document.querySelector('[role=menu], dialog[open]')
  )
    return;
  // A text field keeps its letters and its own undo; a select keeps its letters.
  if (
    isTyping(event.target) ? !['Ctrl+k', 'Ctrl+s'].includes(key) : event.target instanceof HTMLSelectElement && !control
  )
    return;
  const command = registered.commands.find(({ keys, available }) => keys?.includes(key) && (available?.() ?? true));
  if (!command) return;
  event.preventDefault();
  command.run();
}

export function useShortcuts(): void {
  useEffect(() => {
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);
}
