import { distance, toward } from './geometry.ts';
import type { Point } from './types.ts';

/** How much of a leg a corner may round. The first and the last leg have one corner each, and can give it nearly all. */
const LEG_SHARE = { inner: 0.5, outer: 0.95 };
/** How far a corner draws the control points toward itself. A circle would have 0.55; this hugs the corner more. */
const PULL = 0.7;

/** Builds a chain of cubic Bézier segments, in the packing of `Edges.points`. */
export class Curve {
  readonly points: number[];

  constructor(start: Point) {
    this.points = [start.x, start.y];
  }

  get end(): Point {
    return { x: this.points[this.points.length - 2], y: this.points[this.points.length - 1] };
  }

  lineTo(to: Point): this {
    const { x, y } = this.end;
    if (x !== to.x || y !== to.y) this.points.push(x, y, x, y, to.x, to.y);
    return this;
  }

  /** An S that leaves and arrives horizontally. */
  glideTo(to: Point): this {
    const { x, y } = this.end;
    const middle = (x + to.x) / 2;
    this.points.push(middle, y, middle, to.y, to.x, to.y);
    return this;
  }

  /** An arc that leaves and returns horizontally, `reach` to the right. */
  bowTo(to: Point, reach: number): this {
    const { x, y } = this.end;
    this.points.push(x + reach, y, to.x + reach, to.y, to.x, to.y);
    return this;
  }

  /** Straight lines through `corners`, rounded by up to `radius`. */
  through(corners: readonly Point[], radius: number): this {
    const all = [this.end, ...corners];
    for (let i = 1; i < all.length - 1; i++) {
      const [before, corner, after] = [all[i - 1], all[i], all[i + 1]];
      const shareBefore = i === 1 ? LEG_SHARE.outer : LEG_SHARE.inner;
      const shareAfter = i === all.length - 2 ? LEG_SHARE.outer : LEG_SHARE.inner;
      const enter = toward(corner, before, Math.min(radius, distance(before, corner) * shareBefore));
      const leave = toward(corner, after, Math.min(radius, distance(corner, after) * shareAfter));
      const pulled = (end: Point): number[] => [end.x + (corner.x - end.x) * PULL, end.y + (corner.y - end.y) * PULL];
      this.lineTo(enter).points.push(...pulled(enter), ...pulled(leave), leave.x, leave.y);
    }
    return this.lineTo(all[all.length - 1]);
  }

  append(other: Curve): this {
    this.lineTo({ x: other.points[0], y: other.points[1] });
    for (let i = 2; i < other.points.length; i++) this.points.push(other.points[i]);
    return this;
  }
}

/** A packed curve as a polyline. */
export function flatten(points: ArrayLike<number>, steps = 8): Point[] {
  const line: Point[] = [{ x: points[0], y: points[1] }];
  for (let at = 0; at + 7 < points.length; at += 6) {
    const isStraight = points[at] === points[at + 4] && points[at + 1] === points[at + 5];
    for (let step = isStraight ? steps : 1; step <= steps; step++) {
      const t = step / steps;
      const u = 1 - t;
      const blend = (i: number): number =>
        u * u * u * points[i] +
        3 * u * u * t * points[i + 2] +
        3 * u * t * t * points[i + 4] +
        t * t * t * points[i + 6];
      line.push({ x: blend(at), y: blend(at + 1) });
    }
  }
  return line;
}
