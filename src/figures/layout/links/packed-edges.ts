import { range, sumOf } from '../../../workspace/index.ts';
import type { Curve } from '../curve.ts';
import type { Box, Edges } from '../types.ts';

export interface Edge {
  links: number[];
  curve: Curve;
  inner: boolean;
  stub?: 1 | -1;
  latent?: boolean;
}

/** Left, top, right and bottom. */
function extentOf(points: readonly number[]): number[] {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < points.length; i += 2) {
    left = Math.min(left, points[i]);
    top = Math.min(top, points[i + 1]);
    right = Math.max(right, points[i]);
    bottom = Math.max(bottom, points[i + 1]);
  }
  return [left, top, right, bottom];
}

export function packEdges(edges: readonly Edge[]): Edges {
  const packed: Edges = {
    count: edges.length,
    linkStart: new Uint32Array(edges.length + 1),
    links: new Uint32Array(sumOf(edges, ({ links }) => links.length)),
    pointStart: new Uint32Array(edges.length + 1),
    points: new Float32Array(sumOf(edges, ({ curve }) => curve.points.length)),
    bounds: new Float32Array(edges.length * 4),
    inner: Uint8Array.from(edges, ({ inner }) => Number(inner)),
    stub: Int8Array.from(edges, ({ stub = 0 }) => stub),
    latent: Uint8Array.from(edges, ({ latent }) => Number(!!latent)),
  };
  edges.forEach(({ links, curve: { points } }, edge) => {
    packed.links.set(links, packed.linkStart[edge]);
    packed.linkStart[edge + 1] = packed.linkStart[edge] + links.length;
    packed.points.set(points, packed.pointStart[edge]);
    packed.pointStart[edge + 1] = packed.pointStart[edge] + points.length;
    packed.bounds.set(extentOf(points), edge * 4);
  });
  return packed;
}

/** The boxes round the links between cards, but for the latent ones. */
export function boundsOfEdges({ count, inner, latent, bounds }: Edges): Box[] {
  return range(count)
    .filter((edge) => !inner[edge] && !latent[edge])
    .map((edge) => {
      const [x, y, right, bottom] = bounds.subarray(edge * 4);
      return { x, y, width: right - x, height: bottom - y };
    });
}
