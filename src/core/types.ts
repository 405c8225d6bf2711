/** The hardware facts of a node that some family's rule reads. */
export interface NodeSpec {
  name: string;
  buswidth?: number;
  channels?: number;
  abCoeff?: number;
  ibCoeff?: number;
  bwMul?: number;
  bwDiv?: number;
  scaled?: boolean;
  clockRatio?: number;
  peakScale?: number;
  /** Replaces its provider's floor. */
  bootFloor?: number;
}

/** Bandwidths are unsigned 32-bit integers in kB/s. */
export interface Bandwidth {
  avg: number;
  peak: number;
}

export interface IccNode extends Bandwidth {
  spec: NodeSpec;
  /** Unset while the node is only named by a link. */
  provider?: IccProvider;
  links: IccNode[];
  /** Oldest first; the kernel walks them from the other end. */
  requests: IccPath[];
  floor: number;
  bucketAvg: number[];
  bucketPeak: number[];
}

/** A path holds the same request on each of its nodes, so one object stands for all of them. */
export interface IccPath extends Bandwidth {
  device: string;
  nodes: IccNode[];
  tag: number;
  enabled: boolean;
}

export interface ProviderHooks {
  /** What each node is held at until sync_state. */
  floor: number;
  /** Whether `set` also runs for a pair that enters the provider. */
  interSet?: boolean;
  preAggregate?(node: IccNode): void;
  /** Folds one request into the node. */
  aggregate(node: IccNode, tag: number, avg: number, peak: number): void;
  /** Runs after the last request. */
  postAggregate?(node: IccNode): void;
  /** Returns 0 or a negative errno. */
  set?(from: IccNode, to: IccNode): number;
}

export interface IccProvider {
  device: string;
  hooks: ProviderHooks;
  nodes: IccNode[];
  synced: boolean;
}

/** What the framework reports of its own work, for stepping through a call. */
export type CoreEvent =
  | { kind: 'level'; depth: number; arrivals: { node: IccNode; from?: IccNode }[] }
  | { kind: 'recompute'; node: IccNode }
  | { kind: 'set'; from: IccNode; to: IccNode; ret: number }
  | { kind: 'skip'; from: IccNode; to: IccNode }
  | { kind: 'rollback'; ret: number };

export type Observer = (event: CoreEvent) => void;
