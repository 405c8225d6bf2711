import type { KeyboardEvent } from 'react';
import { bestOf } from '../../../workspace/index.ts';

const ALONG_THE_ORDER: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };
const DOWN_THE_PAGE: Partial<Record<string, number>> = { ArrowUp: -1, ArrowDown: 1 };

function nearestIn(direction: number, from: Element, buttons: HTMLElement[]): HTMLElement | undefined {
  const start = from.getBoundingClientRect();
  return bestOf(buttons, (button) => {
    const { x, y } = button.getBoundingClientRect();
    const ahead = (y - start.y) * direction;
    return ahead < start.height / 2 ? -Infinity : -ahead - Math.abs(x - start.x);
  });
}

/** Lets the arrow keys move among a container's buttons, as they lie on the screen. */
export function moveByArrows(event: KeyboardEvent<HTMLElement>): void {
  const along = ALONG_THE_ORDER[event.key] ?? 0;
  const down = DOWN_THE_PAGE[event.key];
  if (event.altKey || !(along || down) || !(event.target instanceof HTMLButtonElement)) return;
  event.preventDefault();
  const buttons = [...event.currentTarget.querySelectorAll('button')].filter(({ offsetParent }) => offsetParent);
  const next = down ? nearestIn(down, event.target, buttons) : buttons[buttons.indexOf(event.target) + along];
  next?.focus();
}
