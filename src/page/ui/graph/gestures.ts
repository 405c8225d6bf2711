import { select } from 'd3-selection';
import { zoom, ZoomTransform, type D3ZoomEvent } from 'd3-zoom';
import { SCALES } from './camera.ts';
import { claimsPress, listenToPointer, type Hover } from './pointer.ts';
import type { Stage } from './stage.ts';

/** Pan and zoom by wheel, drag and pinch, unless the press belongs to something else, such as dragging a card. */
export function listenToGestures(stage: Stage, onHover: (hover?: Hover) => void, signal: AbortSignal): void {
  const { camera, canvas } = stage;
  let isJumping = false;
  const behaviour = zoom<HTMLCanvasElement, unknown>()
    .scaleExtent(SCALES)
    .clickDistance(4)
    .filter((event: MouseEvent | TouchEvent) => {
      if ('touches' in event) return event.touches.length > 1 || !claimsPress(event.touches[0], true);
      return event.type === 'wheel' || (event.type !== 'dblclick' && event.button < 2 && !claimsPress(event, false));
    })
    .on('zoom', ({ transform }: D3ZoomEvent<HTMLCanvasElement, unknown>) => {
      if (!isJumping) camera.follow(transform);
    });
  select(canvas).call(behaviour).on('dblclick.zoom', null);
  camera.onJump = ({ k, x, y }) => {
    isJumping = true;
    behaviour.transform(select(canvas), new ZoomTransform(k, x, y));
    isJumping = false;
  };
  camera.onJump(camera.transform);
  listenToPointer(stage, onHover, signal);
}
