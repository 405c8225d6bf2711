import { expect, test } from 'vitest';
import { writeVotesCsv } from '../export/csv.ts';
import { file, nodesOf, noticesOf, open } from '../testing/helpers.ts';

const withCsv = (text) => open('example:kernel-docs', file(text, 'v.csv'));

test.each([
  ['plain', 'device,avg,peak\nGPU,1500000,2000000\n'],
  [
    'from a German Excel',
    '\ufeffsep=;\r\nBandbreiten;;\r\n;;\r\nConsumer;Avg (GB/s);Peak (GB/s)\r\nGPU;1,5;2\r\n;;\r\nTotal;1,5;2\r\n',
  ],
  ['with thousands and quotes', '"Device","Average kB/s","Peak kB/s"\n"GPU","1,500,000","2,000,000"'],
  ['with points for thousands', 'device;avg (MB/s);peak (MB/s)\nGPU;1.500,0;2.000\n'],
  [
    'with its units in a second row, in a code fence',
    '```csv\ndevice,avg,peak\n,(GB/s),MB/s\nGPU,1.500,"2,000"\n```\n',
  ],
  ['with full-width brackets', 'device,avg（MB/s）,peak_mbyte_s\nGPU,1500,2000\n'],
  ['with tabs and units', 'consumer\tpath\tavg_bw\tpeak_bw\n GPU \tmemory\t1.5 GB/s\t2e6\n'],
  ['in UTF-16', Buffer.from('\ufeffsrc\tdst\tavg\tpeak\r\ngpu\tddr\t1500000\t2000000\r\n', 'utf16le')],
])('a table %s', async (_, text) => {
  expect(nodesOf(await withCsv(text)).gpu).toMatchObject({ avg: 1_500_000, peak: 2_000_000 });
});

test.each([
  ['avg (Kbps)', 100, /^$/],
  ['avg (kbps)', 100, /^2: "kbps" is read as bits/],
  ['avg (mb/s)', 800_000, /^2: "mb\/s" is read as bytes/],
  ['avg_kbps', 800, /^$/],
])('800 under %s is %i kB/s, and a unit in doubt is told', async (title, kBps, warning) => {
  const workspace = await withCsv(`device,${title}\nGPU,800\n`);
  expect([nodesOf(workspace).gpu.avg, noticesOf(workspace)]).toEqual([kBps, expect.stringMatching(warning)]);
});

test('rows add scenarios, and paths that are not there yet', async () => {
  const workspace = await withCsv(
    'scenario,device,src,dst,avg,enabled\n4K,cam,masters,pnoc_slaves,5,yes\nidle,cam,masters,pnoc_slaves,1,no\n',
  );
  expect(workspace.scenarios.slice(1)).toEqual([
    { name: '4K', votes: { 'cam/masters-pnoc_slaves': { avg: 5, peak: 0 } } },
    { name: 'idle', votes: { 'cam/masters-pnoc_slaves': { avg: 1, peak: 0, enabled: false } } },
  ]);
});

test('what is exported comes back', async () => {
  const text = writeVotesCsv(await open('example:sm8550-camera'));
  expect(writeVotesCsv(await open('example:sm8550-camera', file(text)))).toBe(text);
});

test.each([
  ['device,avg\nGPU,1\nDSP,lots\n', 'v.csv:3: "lots" is not a bandwidth'],
  ['device;avg (MB/s)\nGPU;2.000\n', 'v.csv:2: "2.000" could have a thousands mark'],
  ['device,avg (Mo/s)\nGPU,2\n', '"Mo/s" is not a unit'],
  ['device,avg\nCPUs,1\n', 'v.csv:2: "CPUs" fits several paths'],
  ['device,avg\nNPU,1\n', 'v.csv:2: There is no path "NPU"'],
  ['device,avg\nGPU,1,500\n', 'v.csv:2: This row has more cells'],
  ['device,avg\nGPU,1\nGPU,2\n', 'v.csv:3: GPU/memory has a second vote'],
])('%j is refused', async (text, message) => {
  await expect(withCsv(text)).rejects.toThrow(message);
});
