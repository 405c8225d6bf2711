export const STEPS = 200;

/** Small votes get as much of the track as they need, and large ones still fit. */
const CURVE = 2.2;

export const positionOf = (kBps: number, end: number): number => Math.min((kBps / end) ** (1 / CURVE), 1) * STEPS;

/** A round number, or an operating point if one is at this step. */
export function valueAt(position: number, end: number, snapTo: readonly number[]): number {
  const point = snapTo.find((kBps) => Math.round(positionOf(kBps, end)) === position);
  return point ?? Math.ceil(Number((end * (position / STEPS) ** CURVE).toPrecision(3)));
}
