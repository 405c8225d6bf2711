import { select } from 'd3-selection';
import { zoom, ZoomTransform, type D3ZoomEvent } from 'd3-zoom';
import { SCALES } from './camera.ts';
import { claimsPress, DRAG_FROM_PX, listenToPointer, type Hover } from './pointer.ts';
import type { Stage } from './stage.ts';

const RIGHT_BUTTON = 2;

function movesCamera(event: MouseEvent | TouchEvent): boolean {
  if ('touches' in event) return event.touches.length > 1 || !claimsPress(event.touches[0], true);
  if (event.type === 'wheel') return true;
  return event.type !== 'dblclick' && event.button < RIGHT_BUTTON && !claimsPress(event, false);
}

/** Pan and zoom by wheel, drag and pinch, unless the press belongs to something else, such as dragging a card. */
export function listenToGestures(stage: Stage, onHover: (hover?: Hover) => void, signal: AbortSignal): void {
  const { camera, canvas } = stage;
  let isJumping = false;
  const behaviour = zoom<HTMLCanvasElement, unknown>()
    .scaleExtent([SCALES.least, SCALES.most])
    .clickDistance(DRAG_FROM_PX)
    .filter(movesCamera)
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
