import { describe, expect, test } from 'vitest';
import { answerFor, Model, plainStatusOf, statusText } from '../../analysis/index.ts';
import { concurrency } from './concurrency.ts';
import { describeNeed, describeVerdict, remediesOf, describeTogether } from './fit-text.ts';
import { fit } from './fit.ts';
import { design, file, findingsOf, nodesOf, open } from '../../testing/helpers.ts';
import { applyRemedy } from './remedies.ts';
import { listQuantities, sweep } from './sweep.ts';
import { writeDesign } from '../write/index.ts';

const NOC = 'clock: 1 GHz, width: 16';
const DDR = 'memory: LPDDR5-6400, bits: 64';

/** Unless it is changed, each port of the bus carries 16 GB/s, and the memory 51.2. */
const chip = (useCases, { noc = NOC, ddr = DDR, more = '' } = {}) =>
  open(
    file(`providers:
  noc: { ${noc} }
  ddr: { ${ddr} }
connections:
  - cpu, npu, gpu -> noc -> ddr
use cases: { ${useCases} }
${more}`),
  );

const sentenceOf = (workspace) => describeVerdict(fit(workspace));
const shareOf = (workspace) => fit(workspace).providers[0].utilisation;

function statusOf(workspace) {
  const { graph, loads } = new Model(workspace);
  return plainStatusOf(graph, loads, { memories: [] }, true).text;
}

describe('a vote for the maximum', () => {
  test.each([
    ['averages', 'npu: 10 GB/s, gpu: { avg: 10 GB/s, peak: max }'],
    ['a peak', 'npu: { peak: 20 GB/s }, gpu: { peak: max }'],
    ['averages, when it is an average itself', 'npu: 12 GB/s, cpu: 8 GB/s, gpu: max'],
  ])('does not hide 20 GB/s of %s on a port of 16', async (_, flows) => {
    const busy = await chip(`a: { ${flows} }`);
    expect([fit(busy).verdict, shareOf(busy), statusOf(busy)]).toEqual([
      'over-limit',
      1.25,
      expect.stringMatching(/ saturated$/),
    ]);
    expect(findingsOf(busy, 'saturated').at(-1)).toMatchObject({
      severity: 'error',
      advice: expect.stringContaining('1250 MHz'),
    });
    expect(answerFor(new Model(busy)).headline).toContain('125%');
  });

  test('as a peak leaves a design that fits pinned, and as an average leaves the verdict open', async () => {
    const [peak, avg] = [
      await chip('a: { gpu: { avg: 4 GB/s, peak: max } }'),
      await chip('a: { cpu: 4 GB/s, gpu: max }'),
    ];
    expect([sentenceOf(peak), shareOf(peak), nodesOf(peak).noc_to_ddr.state]).toEqual(['It fits.', 0.25, 'pinned']);
    expect(sentenceOf(avg)).toMatch(/^Whether it fits is not known\. The average of gpu/);
  });

  test('is still one after compression, a cache and interleaving', async () => {
    const split = await chip('a: { gpu: { avg: 1 GB/s, peak: max } }', {
      noc: `${NOC}, hit rate: 60%`,
      ddr: `${DDR}, controllers: 4`,
      more: 'devices: { gpu: { compression: 75% } }',
    });
    expect([sentenceOf(split), nodesOf(split).ddr_3.state, findingsOf(split, 'maximum-vote').length]).toEqual([
      'It fits.',
      'pinned',
      1,
    ]);
    const [{ verdicts }] = sweep(split, { along: { id: 'traffic', from: 10, to: 200 }, onlyShown: false }).curves;
    expect(new Set(verdicts)).toEqual(new Set(['fits']));
  });

  test('that a slider casts and takes back leaves the loads as a new model has them', async () => {
    const split = await chip('a: { gpu: 1 GB/s }', { ddr: `${DDR}, controllers: 4` });
    const model = new Model(split);
    const path = split.paths.findIndex(({ device }) => device === 'gpu');
    model.voteOnFlow(path, { avg: 4294967295, peak: 0 });
    expect(statusText(model.loads)).toBe('0 saturated, 9 pinned, fit not known as an average is "max"');
    model.voteOnFlow(path, { avg: 1_000_000, peak: 0 });
    expect(model.loads.cells).toEqual(new Model(split).loads.cells);
  });
});

test('terabytes a second are a figure, and a sum past 32 bits does not wrap into fitting', async () => {
  // 4,295 GB/s wrap to 33 MB/s.
  const wrapped = await chip('a: { cpu: 1432 GB/s, npu: 1432 GB/s, gpu: 1431 GB/s }', {
    noc: 'capacity: 2000 GB/s, width: 16',
  });
  expect([shareOf(await chip('a: { npu: 3200 GB/s }')), shareOf(wrapped)]).toEqual([200, 2.1475]);
});

test('a boot floor stays in view, and does not hide what is too much after it', async () => {
  const booting = { ...(await chip('a: { npu: 12 GB/s, gpu: 8 GB/s }')), booting: true };
  expect([nodesOf(booting).noc_to_ddr.state, statusOf(booting)]).toEqual(['pinned', 'Too much, even after start-up']);
  expect(findingsOf(booting, 'saturated')).toMatchObject([
    { severity: 'error', message: expect.stringContaining('125%') },
  ]);
});

test('check and the status hold a design to its margin, to the last percent', async () => {
  const [full, over] = await Promise.all(
    ['14.4', '14.5'].map((GBps) => chip(`a: { npu: ${GBps} GB/s }`, { more: 'margin: 10%' })),
  );
  expect([sentenceOf(full), findingsOf(full, 'over-margin')]).toEqual(['It fits with 10% to spare.', []]);
  expect([fit(over).verdict, statusOf(over), findingsOf(over, 'over-margin')[0].severity]).toEqual([
    'over-margin',
    'Short of the margin',
    'error',
  ]);
});

test('an efficiency takes its share of a capacity too, and the remedy is a capacity', async () => {
  const [noc] = fit(
    await chip('a: { npu: 6 GB/s }', { noc: 'capacity: 10 GB/s, width: 16, efficiency: 50%' }),
  ).providers;
  expect([noc.utilisation, noc.rawKBps, noc.usableKBps]).toEqual([1.2, 10_000_000, 5_000_000]);
  expect(describeNeed(noc)).toBe('needs a capacity of 12 GB/s (has 10 GB/s)');
});

test('controllers are counted with what rounding leaves on one of them', async () => {
  const needed = async (flows) =>
    fit(await chip(`a: { ${flows} }`, { noc: 'clock: 1 GHz, width: 32', ddr: 'memory: LPDDR4-1600, bits: 16' }))
      .providers[1].memory.neededControllers;
  // Each carries 3.2 GB/s. 22.4 GB/s would fill seven exactly, but these flows do not divide by seven.
  expect([
    await needed('cpu: 7 GB/s, npu: 15.4 GB/s'),
    await needed('cpu: 8 GB/s, npu: 7.2 GB/s, gpu: 7.2 GB/s'),
  ]).toEqual([7, 8]);
});

describe('what is not known is said', () => {
  const ceilings = [{ on: 'provider', name: 'noc', kHz: 1000 }];

  test('of traffic with no route', () => {
    const lost = design(
      ['a>b', 'c>d'],
      [
        ['cpu', 'a', 'b', 4000, 0],
        ['gpu', 'a', 'd', 9e6, 0],
      ],
      { ceilings },
    );
    expect([sentenceOf(lost), statusOf(lost), describeTogether(concurrency(lost).cells[0][0])]).toEqual([
      'Whether it fits is not known. The traffic of gpu has no route, and is not counted.',
      'Some traffic has no route',
      'not known, 50% or more',
    ]);
  });

  test.each([
    ['assumed', {}],
    ['missing', { buswidth: undefined }],
  ])('of a limit that is %s', (_, node) => {
    const unsure = design(['a>b'], [['cpu', 'a', 'b', 4000, 0]], { node });
    expect([sentenceOf(unsure), statusOf(unsure), describeTogether(concurrency(unsure).cells[0][0])]).toEqual([
      'Whether it fits is not known. No limit is known for all or part of noc.',
      'No limit is known',
      'not known',
    ]);
  });

  test('of another power state than the active one', async () => {
    expect(sentenceOf({ ...(await chip('a: { cpu: 1 GB/s }')), bucket: 'sleep' })).toBe('It fits in the sleep state.');
  });

  test('of a real-time flow against an assumed limit', () => {
    const guessed = design(['a>b'], [['lcd', 'a', 'b', 9e6, 0]], { consumers: [{ device: 'lcd', realTime: true }] });
    expect(findingsOf(guessed, 'real-time')).toMatchObject([{ severity: 'warning' }]);
  });
});

test.each([
  ['a: { npu: 10 GB/s, gpu: 1 GB/s }, b: { npu: 10 GB/s, gpu: 7 GB/s }', 'no: noc_to_ddr 175%'],
  ['a: { npu: { avg: 10 GB/s, peak: max } }, b: { gpu: 10 GB/s }', 'no: noc_to_ddr 125%'],
  ['a: { npu: max, cpu: 10 GB/s }, b: { npu: 10 GB/s }', 'no: noc_to_ddr 125%'],
  ['a: { npu: max }, b: { gpu: 8 GB/s }', 'not known, 50% or more'],
])('together, %s give "%s"', async (useCases, answer) => {
  expect(describeTogether(concurrency(await chip(useCases)).cells[0][1])).toBe(answer);
});

test('a frame rate is swept even where every use case gives its own', async () => {
  const more = 'pipelines: { film: { stages: npu -> gpu, size: 4000x2000, rate: 30, format: RGBA8888 } }';
  const film = await chip('a: { film: { rate: 5 } }, b: { film: { rate: 120 } }', { more });
  const [{ breaks }] = sweep(film, { along: listQuantities(film)[0], onlyShown: false }).curves;
  // A frame of 32 MB is written and read, so 16 GB/s are 250 frames.
  expect(breaks.value).toBeCloseTo(250, 1);
});

describe('near a limit', () => {
  test.each([
    ['clock: 125 MHz, width: 16', '2001.6 MB/s', '125.1 MHz of 125 MHz'],
    ['clock: 125 MHz, width: 16', '2000.016 MB/s', '125.001 MHz of 125 MHz'],
    ['capacity: 1 GB/s, width: 16', '1000.4 MB/s', '1.0004 GB/s of 1 GB/s'],
    ['capacity: 999.6 MB/s, width: 16', '999.8 MB/s', '999.8 MB/s of 999.6 MB/s'],
  ])('check shows how a port with %s differs from %s', async (noc, flow, figures) => {
    const [{ message }] = findingsOf(await chip(`a: { cpu: ${flow} }`, { noc }), 'saturated');
    expect(message).toMatch(/ is at 101%/);
    expect(message).toContain(`= ${figures} (`);
  });

  test('the sentence says by how much, and so does a margin', async () => {
    expect(answerFor(new Model(await chip('a: { cpu: 8 GB/s, gpu: 8016 MB/s }'))).reason).toContain(
      'about 16 MB/s over a limit of 16 GB/s',
    );
    // 14.42 of 16 GB/s leave 9.875%.
    const [{ advice }] = findingsOf(await chip('a: { npu: 14.42 GB/s }', { more: 'margin: 10%' }), 'over-margin');
    expect(advice).toContain('10% to spare, and 9.8% is left');
  });

  test.each([
    ['traffic', 160],
    ['clock noc', 625],
  ])('the sweep of %s breaks at just %d', async (id, value) => {
    const busy = await chip('a: { npu: 10 GB/s }');
    const along = listQuantities(busy).find((each) => each.id === id);
    expect(sweep(busy, { along, onlyShown: false }).curves[0].breaks.value).toBe(value);
  });
});

test.each([
  ['capacity: 10 GB/s', 'cpu: 6 GB/s', 'a capacity of 6 GB/s (has 10 GB/s)', 'capacity: 6 GB/s'],
  ['capacity: 125.6 MB/s', 'cpu: 125.7 MB/s', 'a capacity of 126 MB/s (has 125.6 MB/s)', 'capacity: 126 MB/s'],
  ['capacity: 125.6 MB/s', 'cpu: 125.3 MB/s', 'a capacity of 125.6 MB/s (as it is)', 'capacity: 125.6 MB/s'],
  [
    'capacity: 10 GB/s, ports: { cpu: { clock: 100 MHz } }',
    'cpu: 2 GB/s, gpu: 6 GB/s',
    '125 MHz (has 100 MHz), or 32 B wide (has 16 B wide)',
    'capacity: 10 GB/s, ports: { cpu: { clock: 125 MHz } }',
  ],
  ['clock: 125.01 MHz', 'cpu: 2000.8 MB/s', '125.05 MHz (has 125.01 MHz), or 32 B wide (has 16 B wide)', '125.05 MHz'],
])('with %s and %s, fit advises in the terms of the text', async (limit, flows, need, written) => {
  const given = await chip(`a: { ${flows} }`, { noc: `width: 16, ${limit}` });
  const [noc] = fit(given).providers;
  const text = writeDesign(remediesOf(noc).slice(0, 1).reduce(applyRemedy, given));
  expect([describeNeed(noc), sentenceOf(await open(file(text)))]).toEqual([`needs ${need}`, 'It fits.']);
  expect(text).toContain(written);
});
