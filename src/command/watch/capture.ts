import { ANY_EVENT, LOST } from '../../traces/index.ts';
import { freeName, groupBy, InputError, messageOf } from '../../workspace/index.ts';
import { print, printJson, warn } from '../output.ts';
import { accessSync, constants, existsSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { archive, filesIn, Link, openDevice, startCounting } from '../../live/index.ts';
import { onInterrupt, traceNeeds, type DeviceOptions } from './command.ts';
import { userCatalog } from '../resources.ts';

/** With the other files, it must stay under what an archive may unpack to. */
const MOST_TRACE_BYTES = 200_000_000;
const LAST_ANSWER_MS = 8000;

/** The trace events and the counts of perf that come within some time. */
async function record(link: Link, files: Map<string, Buffer>, options: DeviceOptions, ms: number): Promise<void> {
  const stopping = new AbortController();
  const texts = { trace: [] as Buffer[], 'perf-stat': [] as Buffer[] };
  let bytes = 0;
  link.onEvents = (lines) => {
    const kindOf = (line: string): string =>
      ANY_EVENT.test(line) || LOST.test(line) ? 'trace' : /^\s*[\d.]+;/.test(line) ? 'perf-stat' : 'other';
    const kinds = groupBy(lines, kindOf);
    for (const [name, chunks] of Object.entries(texts)) {
      const own = kinds.get(name);
      if (own && bytes < MOST_TRACE_BYTES) bytes += chunks[chunks.push(Buffer.from(`${own.join('\n')}\n`)) - 1].length;
    }
    if (bytes >= MOST_TRACE_BYTES) stopping.abort();
    return kinds.get('other') ?? [];
  };
  onInterrupt(() => stopping.abort());
  const workspace = await openDevice(files, userCatalog(options.catalog), options.soc).catch(() => undefined);
  if (workspace) await startCounting(link, workspace, options.interval);
  if (link.carriesEvents) await link.ask('trace');
  // The summary is the state that the trace starts from, so it is read again as the trace begins.
  const start = await link.ask('sample', { clocks: '' });
  for (const [name, content] of filesIn(start)) files.set(name, content);
  warn(
    start.has('streaming')
      ? `Tracing for ${ms / 1000} s. Ctrl+C ends it sooner.`
      : `warning: No trace could be started, so the archive has only the first sample of the votes. ${traceNeeds(link)}`,
  );
  await Promise.race([link.ended, sleep(ms, undefined, { signal: stopping.signal }).catch(() => undefined)]);
  stopping.abort();
  // A pulled cable looks like a device on which nobody votes, until it is asked.
  const patience = setTimeout(() => link.giveUp(), LAST_ANSWER_MS);
  await link.ask('ping').catch((error: unknown) => warn(`warning: ${messageOf(error)} The trace ends there.`));
  clearTimeout(patience);
  if (bytes >= MOST_TRACE_BYTES) warn('warning: The trace reached 200 MB, which is the limit, and ends there.');
  for (const [name, chunks] of Object.entries(texts)) if (chunks.length) files.set(name, Buffer.concat(chunks));
}

export async function captureCommand(options: DeviceOptions & { output?: string }): Promise<void> {
  const { interval, count = 1 } = options;
  const output =
    options.output ?? `${freeName('iccscope-capture', { has: (name) => existsSync(`${name}.tar`) }, '-')}.tar`;
  try {
    accessSync(dirname(output), constants.W_OK);
  } catch {
    throw new InputError('Its folder does not exist, or cannot be written.', { file: output });
  }
  const link = new Link(options);
  try {
    await link.ready;
    const files = filesIn(await link.ask('describe'), await link.ask('sample', { clocks: '' }));
    if (count > 1) await record(link, files, options, (count - 1) * interval);
    writeFileSync(output, await archive(files, output));
    if (options.json) printJson({ file: output, members: [...files.keys()] });
    else print(output);
  } finally {
    await link.close();
  }
}
