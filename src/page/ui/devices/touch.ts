import type { PointerEvent } from 'react';

/** A finger must go this far sideways, and further than up or down, to move a slider. */
const SLIDES_FROM_PX = 8;

/** Tells a finger that slides from one that scrolls the list. The browser moves the slider under both. */
export class TouchIntent {
  private start?: { x: number; y: number };

  /** Whether a finger is down that has not begun to slide. */
  get isUndecided(): boolean {
    return !!this.start;
  }

  press({ pointerType, clientX: x, clientY: y }: PointerEvent): void {
    this.start = pointerType === 'touch' ? { x, y } : undefined;
  }

  move({ clientX, clientY }: PointerEvent): void {
    if (!this.start) return;
    const across = Math.abs(clientX - this.start.x);
    const down = Math.abs(clientY - this.start.y);
    if (across >= SLIDES_FROM_PX && across > down) this.start = undefined;
  }

  /** A tap is followed by made-up mouse events, so its end does not clear it. The next key or press does. */
  clear(): void {
    this.start = undefined;
  }
}
