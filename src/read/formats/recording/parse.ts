import * as z from 'zod';
import {
  fileName,
  InputError,
  NO_PATH,
  parseJson,
  parseWorkspace,
  PART_SCHEMAS,
  RECORDING,
  sumOf,
  unpackTrace,
  type Trace,
  type Workspace,
} from '../../../workspace/index.ts';
import type { Entry } from '../../common/format.ts';

/** A time with a path and a result, or with a value; and a call's number with an average and a peak. */
const BYTES_A_CALL_OR_SAMPLE = 16;
const BYTES_A_LOAD = 12;

const length = z.int().min(0);
const loads = z.array(z.tuple([z.string(), z.object({ avg: length, peak: length })]));

const traceSchema = z.object({
  start: z.number(),
  end: z.number(),
  callCount: z.int().min(1),
  eventCount: length,
  inTicks: z.boolean().optional(),
  nodes: z.array(z.object({ name: z.string(), length })),
  paths: z.array(z.object({ id: z.string(), device: z.string(), length })),
  before: z.object({ nodes: loads, paths: loads }).optional(),
  gauges: z.array(PART_SCHEMAS.meter.extend({ length })).optional(),
  marks: z.array(z.object({ from: z.number(), to: z.number().optional(), text: z.string() })).optional(),
});

export async function parseRecording(
  entries: readonly Entry[],
  file: string,
): Promise<{ workspace: Workspace; trace: Trace }> {
  const damaged = (cause: string): InputError =>
    new InputError(`This recording is damaged: ${cause}.`, {
      file,
      advice: `Its ${RECORDING.workspace} may still open on its own.`,
    });
  const member = (name: string): Blob => {
    const found = entries.find((entry) => fileName(entry.name) === name);
    if (!found) throw damaged(`it lacks ${name}`);
    return found.blob;
  };
  const workspace = parseWorkspace(await member(RECORDING.workspace).text(), file);
  const { data, error } = traceSchema.safeParse(parseJson(await member(RECORDING.trace).text(), file));
  if (!data) throw damaged(`${error.issues[0].path.join('.')} in ${RECORDING.trace} is wrong`);
  const numbers = member(RECORDING.numbers);
  const count = (series: { length: number }[] = []): number => sumOf(series, (item) => item.length);
  const bytes =
    BYTES_A_CALL_OR_SAMPLE * (data.callCount + count(data.gauges)) +
    BYTES_A_LOAD * (count(data.nodes) + count(data.paths));
  if (numbers.size !== bytes) throw damaged(`${RECORDING.numbers} has ${numbers.size} bytes, and should have ${bytes}`);
  const trace = await unpackTrace({ ...data, numbers });
  if (
    trace.callPath.some((path) => path !== NO_PATH && path >= trace.paths.length) ||
    [...trace.nodes, ...trace.paths].some(({ calls }) => calls.some((call) => call >= data.callCount))
  )
    throw damaged('it refers to calls or paths that it lacks');
  return { workspace, trace };
}
