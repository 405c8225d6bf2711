import { LAPTOP_ROOM, type Size } from '../../../figures/index.ts';
import { hasTimeline, useDocument } from '../../state/document.ts';
import { useView } from '../../state/view.ts';

/** A window that is being resized should not get a new layout for every pixel. */
const STEP = 20;
const LEAST: Size = { width: 280, height: 160 };

const rounded = (size: Size, side: keyof Size): number =>
  Math.min(Math.max(Math.floor(size[side] / STEP) * STEP, LEAST[side]), LAPTOP_ROOM[side]);

/**
 * Says what the picture must fit. Details that the user opens only cover it for a while, so they do not fold it anew.
 * A timeline or a comparison belongs to the document, and the picture makes room for that.
 */
export function reportRoom(free: Size): void {
  const { room, section } = useView.getState();
  const open = useDocument.getState();
  const isCovered = !!section && !hasTimeline(open) && !open.baseline;
  const width = rounded(free, 'width');
  const height = Math.max(rounded(free, 'height'), isCovered ? (room?.height ?? 0) : 0);
  if (width !== room?.width || height !== room.height) useView.setState({ room: { width, height } });
}
