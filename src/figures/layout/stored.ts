import type { Edges, Layout } from './types.ts';

/** A layout as JSON can hold it. */
export type StoredLayout = Omit<Layout, 'pills' | 'edges'> & {
  pills: number[];
  edges: Record<Exclude<keyof Edges, 'count'>, number[]>;
};

export const storeLayout = (layout: Layout): StoredLayout =>
  JSON.parse(
    JSON.stringify(layout, (_, value: unknown) =>
      ArrayBuffer.isView(value) ? Array.from(value as Float32Array) : value,
    ),
  ) as StoredLayout;

export const restoreLayout = ({ pills, edges, ...rest }: StoredLayout): Layout => ({
  ...rest,
  pills: new Float32Array(pills),
  edges: {
    count: edges.inner.length,
    linkStart: new Uint32Array(edges.linkStart),
    links: new Uint32Array(edges.links),
    pointStart: new Uint32Array(edges.pointStart),
    points: new Float32Array(edges.points),
    bounds: new Float32Array(edges.bounds),
    inner: new Uint8Array(edges.inner),
    stub: new Int8Array(edges.stub),
    latent: new Uint8Array(edges.latent),
  },
});
