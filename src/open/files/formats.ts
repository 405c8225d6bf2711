import { clocks } from '../../read/formats/clocks/index.ts';
import { perfStat } from '../../read/formats/perf-stat/index.ts';
import { recording } from '../../read/formats/recording/index.ts';
import type { Format } from '../../read/common/format.ts';
import { cmdDb } from '../../read/formats/cmd-db/index.ts';
import { designText } from '../../designs/format/index.ts';
import { deviceTree } from '../../read/formats/devicetree/index.ts';
import { driverSource } from '../../read/formats/driver/index.ts';
import { graph } from '../../read/formats/graph/index.ts';
import { kernelLog } from '../../diagnosis/log/reader.ts';
import { summary } from '../../read/formats/summary/index.ts';
import { trace } from '../../traces/format.ts';
import { votes } from '../../read/formats/votes/index.ts';
import { savedWorkspace } from '../../read/formats/workspace/index.ts';

/** Every format, in the order in which they are asked. The summary comes last: its rows are the least distinctive. */
const LIST = [
  savedWorkspace,
  recording,
  designText,
  deviceTree,
  driverSource,
  votes,
  perfStat,
  trace,
  clocks,
  graph,
  cmdDb,
  kernelLog,
  summary,
] as const;

type PartsOf<Each> = Each extends Format<infer Found> ? Found : never;

/** One thing that a reader found in a file. For `named`, the file is "soc:ID", "board:ID" or "example:NAME". */
export type Part = PartsOf<(typeof LIST)[number]> | { kind: 'named'; file: string };

export const FORMATS: readonly Format<Part>[] = LIST;

export type PartOf<Kind extends Part['kind']> = Extract<Part, { kind: Kind }>;

export const partsOf = <Kind extends Part['kind']>(parts: readonly Part[], kind: Kind): PartOf<Kind>[] =>
  parts.filter((part): part is PartOf<Kind> => part.kind === kind);
