import type { LogEntry, Workspace } from '../workspace/schema.ts';
import type { BcmFirmware } from './capture/cmd-db.ts';
import type { GraphFile } from './capture/graph.ts';
import type { SummaryFile } from './capture/summary.ts';
import type { BoardFacts } from './devicetree/facts.ts';
import type { RawTrace } from './trace/builder.ts';
import type { VoteRow } from './votes/csv.ts';

/** One thing that a reader found in a file. A paste or an archive may hold several. */
export type Part = { file: string } & (
  | { kind: 'graph'; graph: GraphFile }
  | { kind: 'summary'; summary: SummaryFile }
  | { kind: 'trace'; trace: RawTrace }
  | { kind: 'cmd-db'; bcms: BcmFirmware[] }
  | { kind: 'dmesg'; log: LogEntry[]; soc?: string }
  | { kind: 'tree'; facts: BoardFacts }
  | { kind: 'source'; text: string }
  | { kind: 'workspace'; workspace: Workspace }
  | { kind: 'votes'; rows: VoteRow[] }
  /** `file` is "soc:ID", "board:ID" or "example:NAME". */
  | { kind: 'named' }
);

export type PartOf<Kind extends Part['kind']> = Extract<Part, { kind: Kind }>;

export const partsOf = <Kind extends Part['kind']>(parts: readonly Part[], kind: Kind): PartOf<Kind>[] =>
  parts.filter((part): part is PartOf<Kind> => part.kind === kind);
