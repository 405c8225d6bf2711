import type { Bandwidth } from '../core/index.ts';

/** One device's traffic by one way. */
export interface Flow {
  title: string;
  /** Linux casts no vote for it. */
  estimated: boolean;
  /** The paths that count in the power state shown, with what the end node multiplies each one's peak by. */
  paths: { path: number; id: string; peakFactor: number }[];
  providers: number[];
  /** A cache on the way takes a part, and this is the rest. */
  cached?: boolean;
  end: number;
  /** Set where the end stands for several nodes. */
  endTitle?: string;
  avg: number;
}

/** Who sends to the memory, and through which providers. Nodes, providers and paths are indices into the `Graph`. */
export interface FlowPlan {
  /** Flows that share a way are next to each other. */
  flows: Flow[];
  /** The node that the gauge is of, and the highest average and peak that it carries. */
  gauge?: { node: number; limit: Bandwidth; caption: string; assumed: boolean };
}
