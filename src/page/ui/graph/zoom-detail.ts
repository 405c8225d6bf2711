import { cardOfNode, centreOf, Detail, distance, LEGIBLE_SCALE, type Layout } from '../../../figures/index.ts';
import { useView } from '../../state/view.ts';
import { bestOf } from '../../../workspace/index.ts';
import type { Camera, Transform } from './camera.ts';

/**
 * Scales, as multiples of the one at which the brief picture is comfortable. Each `after` lies between the two
 * thresholds, so that a change of detail never brings on the next.
 */
const UNFOLD = { from: 1.17, after: 0.92 };
const FOLD = { below: LEGIBLE_SCALE, after: 1.1 };

/** As on a street map: zooming in past a point unfolds the cards, and they fold before their text gets too small. */
export function followZoom({ detail }: Layout, scale: number, usualScale: number): void {
  if (detail === undefined || detail !== useView.getState().detail) return;
  if (scale > UNFOLD.from * usualScale && detail < Detail.all) useView.setState({ detail: detail + 1 });
  else if (scale < FOLD.below * usualScale && detail > Detail.brief) useView.setState({ detail: detail - 1 });
}

export const scaleAfterUnfolding = (usualScale: number): number => UNFOLD.after * usualScale;

/** The camera for a picture at another detail, with the card nearest the point that was zoomed at still there. */
export function keepPlace(before: Layout, after: Layout, camera: Camera, usualScale: number): Transform {
  const { k, x, y } = camera.transform;
  const isCloser = (after.detail ?? 0) > (before.detail ?? 0);
  const scale = isCloser ? scaleAfterUnfolding(usualScale) : FOLD.after * usualScale;
  const pointedAt = { x: (camera.zoomedAt.x - x) / k, y: (camera.zoomedAt.y - y) / k };
  const oldCard = bestOf(before.cards, (card) => -distance(centreOf(card), pointedAt));
  const newCard = oldCard && cardOfNode(after, oldCard.nodes[0]);
  const from = centreOf(newCard ? oldCard : before.bounds);
  const to = centreOf(newCard ?? after.bounds);
  return { k: scale, x: x + from.x * k - to.x * scale, y: y + from.y * k - to.y * scale };
}
