import { useView, type HeldSlider } from '../../state/view.ts';
import { sameJson } from '../../../workspace/index.ts';

/** A key has no release to wait for, so the route stays lit this long after the last one. */
const LIT_AFTER_KEY_MS = 1500;

let timer: ReturnType<typeof setTimeout> | undefined;

/** Lights a slider's route. Once it moves, the answer is about the move. */
export function holdSlider(held: HeldSlider): void {
  clearTimeout(timer);
  if (sameJson(held, useView.getState().held)) return;
  useView.setState(held.hasMoved ? { held, explainsSelection: false } : { held });
}

/** A slider loses the focus after the next one is pressed, and must not let go of that one. */
export function letGo(pathId: string, figure: HeldSlider['figure']): void {
  const { held } = useView.getState();
  if (held?.pathId === pathId && held.figure === figure) useView.setState({ held: undefined });
}

export function letGoSoon(pathId: string, figure: HeldSlider['figure']): void {
  timer = setTimeout(() => letGo(pathId, figure), LIT_AFTER_KEY_MS);
}
