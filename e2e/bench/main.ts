import { liveFrames, liveMemory } from './live.ts';
// npm run bench [-- GROUP...]. Prints a Markdown table; docs/performance.md explains each row.
import { rmSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { largeGraph, sliderOnLargestBoard } from './frames.ts';
import { inBrowser, scratch, startServer } from './harness.ts';
import { millionEvents, pageLoad, scaling, toSvg } from './loading.ts';
import { liveForces } from './forces.ts';
import { kernelTree } from './review.ts';
import { solver } from './sizing.ts';
import { soak } from './soak.ts';

const forBothShapes = (measure) => async (server) => {
  for (const shape of ['tree', 'mesh']) await measure(server, shape);
};

const GROUPS = {
  slider: sliderOnLargestBoard,
  large: forBothShapes((server, shape) => largeGraph(server, shape, 10_000)),
  extremes: async (server) => {
    for (const shape of ['oneProvider', 'manyProviders']) await largeGraph(server, shape, 2000);
  },
  forces: liveForces,
  tree: kernelTree,
  fit: solver,
  svg: forBothShapes((_, shape) => toSvg(shape)),
  load: pageLoad,
  scaling: forBothShapes(scaling),
  trace: millionEvents,
  live: liveFrames,
  'live-soak': () => liveMemory(Number(process.env.SOAK_MINUTES ?? 10)),
  soak: (server) => soak(server, Number(process.env.SOAK_MINUTES ?? 10)),
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !GROUPS[name]);
if (unknown) throw new Error(`There is no group "${unknown}". There are: ${Object.keys(GROUPS).join(', ')}.`);

const server = await startServer();
const browser = await inBrowser((_, launched) => launched.version());
console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}, Chromium ${browser}\n`,
);
console.log('| Measure | iccscope | Peer | Target | Result |\n| --- | --- | --- | --- | --- |');
try {
  for (const name of asked.length ? asked : Object.keys(GROUPS).filter((group) => !group.endsWith('soak')))
    await GROUPS[name](server);
} finally {
  server.close();
  rmSync(scratch, { recursive: true });
}
