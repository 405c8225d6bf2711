/** @module-tag slow */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { checkWorkspace } from '../../diagnosis/index.ts';
import { forEachScenario, Model, plainStatusOf } from '../../analysis/index.ts';
import { concurrency } from './concurrency.ts';
import { remediesOf } from './fit-text.ts';
import { fit } from './fit.ts';
import { composeReport } from '../../export/report/content.ts';
import { readDesign } from '../format/yaml.ts';
import { buildDesign } from '../build/build.ts';
import { applyRemedy } from './remedies.ts';
import { sweep } from './sweep.ts';
import { writeDesign } from '../write/index.ts';

const RUNS = { seed: 6120, numRuns: Number(process.env.FUZZ_RUNS ?? 150) };
const DEVICES = ['cam', 'isp', 'cpu', 'gpu'];

const sometimes = (arbitrary) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 2 }, arbitrary);
const percent = (min, max) => fc.integer({ min, max });
const MHz = fc.integer({ min: 2, max: 20 }).map((hundreds) => hundreds * 100);
const bytes = fc.constantFrom(4, 8, 16, 32, 64);
const MBps = fc.oneof(
  { arbitrary: fc.integer({ min: 1, max: 3000 }), weight: 12 },
  { arbitrary: fc.integer({ min: 1, max: 16 }).map((steps) => steps * 800), weight: 6 },
  fc.constant('max'),
  fc.constant(0),
);
const capacity = fc.integer({ min: 1000, max: 30_000 });
const bus = fc.record({
  MHz,
  bytes,
  capacity: sometimes(sometimes(capacity)),
  efficiency: sometimes(percent(50, 99)),
  port: sometimes(fc.oneof(fc.record({ MHz }), fc.record({ bytes }), fc.record({ capacity }))),
});
const useCase = fc.dictionary(fc.constantFrom(...DEVICES), fc.record({ avg: MBps, peak: sometimes(MBps) }), {
  minKeys: 1,
});
const chips = fc.record({
  media: bus,
  main: bus,
  hitRate: sometimes(percent(5, 60)),
  compression: sometimes(percent(10, 80)),
  margin: sometimes(percent(5, 40)),
  ddr: fc.record({
    rate: fc.constantFrom(1600, 3200, 4266),
    bits: fc.constantFrom(16, 32),
    controllers: fc.integer({ min: 1, max: 4 }),
    efficiency: sometimes(percent(50, 99)),
  }),
  useCases: fc.array(useCase, { minLength: 1, maxLength: 3 }),
});

function textOf({ media, main, hitRate, compression, margin, ddr, useCases }) {
  const unit = (value, name) => (typeof value === 'number' ? `${value}${name}` : value);
  const limit = (own) => ({
    ...(own.capacity ? { capacity: `${own.capacity} MB/s` } : { clock: unit(own.MHz, ' MHz') }),
    width: own.bytes,
  });
  const provider = (own, port) => ({
    ...limit(own),
    efficiency: unit(own.efficiency, '%'),
    ports: own.port && { [port]: limit(own.port) },
  });
  const flows = (each) =>
    Object.fromEntries(
      Object.entries(each).map(([device, { avg, peak }]) => [
        device,
        { avg: unit(avg, ' MB/s'), peak: unit(peak, ' MB/s') },
      ]),
    );
  return stringify({
    margin: unit(margin, '%'),
    providers: {
      media: provider(media, 'cam'),
      main: { ...provider(main, 'cpu'), 'hit rate': unit(hitRate, '%') },
      ddr: {
        memory: `LPDDR4-${ddr.rate}`,
        bits: ddr.bits,
        controllers: ddr.controllers,
        efficiency: unit(ddr.efficiency, '%'),
      },
    },
    connections: ['cam, isp -> media -> main -> ddr', 'cpu, gpu -> main'],
    devices: { gpu: { compression: unit(compression, '%') }, cam: { 'real time': true } },
    'use cases': Object.fromEntries(useCases.map((each, i) => [`case ${i}`, flows(each)])),
  });
}

const build = (text) => buildDesign(readDesign(text, ''), 'chip.yaml');

/** The fullest port when some use cases run at once, from the figures alone: no routes, no votes and no model. */
function fullest({ media, main, hitRate = 0, compression = 0, ddr }, running) {
  const figures = (devices, figure) =>
    running.flatMap((each) =>
      devices.map((device) => {
        const value = each[device]?.[figure];
        return typeof value === 'number' ? value * (device === 'gpu' ? 1 - compression / 100 : 1) : 0;
      }),
    );
  const load = (...devices) =>
    Math.max(
      figures(devices, 'avg').reduce((a, b) => a + b),
      ...figures(devices, 'peak'),
    );
  const carries = (own, port = {}) => {
    const raw =
      port.capacity ?? (port.MHz ? port.MHz * own.bytes : (own.capacity ?? own.MHz * (port.bytes ?? own.bytes)));
    return (raw * (own.efficiency ?? 100)) / 100;
  };
  const toEachController = (load(...DEVICES) * (1 - hitRate / 100)) / ddr.controllers;
  return Math.max(
    load('cam') / carries(media, media.port),
    load('cam', 'isp') / Math.min(carries(media), carries(main)),
    load('cpu') / carries(main, main.port),
    Math.max(load('gpu'), (load(...DEVICES) * hitRate) / 100, toEachController) / carries(main),
    toEachController / ((ddr.rate * (ddr.bits / 8) * (ddr.efficiency ?? 100)) / 100),
  );
}

test('fit accepts a design just when no port is over its limit, and is sure just when every average is a figure', () => {
  const seen = new Set();
  fc.assert(
    fc.property(chips, (chip) => {
      const { fits, verdict, providers } = fit(build(textOf(chip)));
      const share = Math.max(...chip.useCases.map((each) => fullest(chip, [each])));
      const room = 1 - (chip.margin ?? 0) / 100;
      seen.add(verdict);
      expect(Math.max(0, ...providers.map(({ utilisation }) => utilisation))).toBeCloseTo(share, 3);
      // Votes are whole kB/s, and clocks whole kHz.
      if (Math.abs(share - room) > 1e-4) expect(fits).toBe(share < room);
      const hasNoFigure = chip.useCases.some((each) => Object.values(each).some(({ avg }) => avg === 'max'));
      if (fits) expect(verdict).toBe(hasNoFigure ? 'unknown' : 'fits');
    }),
    RUNS,
  );
  expect(seen.size).toBe(4);
}, 120_000);

test('check, the status, Together, the sweep and the report agree with fit', () => {
  fc.assert(
    fc.property(chips, (chip) => {
      const design = build(textOf(chip));
      const { fits, verdict } = fit(design);
      const overloads = checkWorkspace(design).filter(
        ({ rule, severity }) => severity === 'error' && rule !== 'overflow',
      );
      const statuses = forEachScenario(
        design,
        ({ graph, loads }) => plainStatusOf(graph, loads, { memories: [] }).tone,
      );
      const { cells } = concurrency(design);
      const [curve] = sweep(design, { along: { id: 'traffic', from: 100, to: 100 }, onlyShown: false }).curves;
      const report = composeReport(new Model(design));
      expect({
        check: !overloads.length,
        status: !statuses.some((tone) => tone === 'saturated' || tone === 'warning'),
        together: cells.every((row, i) => row[i].verdict !== 'saturates'),
        sweep: curve.verdicts[0],
        report: [report.fits, /^It fits|^No use case/.test(report.verdict)],
      }).toEqual({ check: fits, status: fits, together: fits, sweep: verdict, report: [fits, verdict === 'fits'] });
    }),
    { ...RUNS, numRuns: RUNS.numRuns / 3 },
  );
}, 120_000);

test('Together shows the share of both use cases added up', () => {
  fc.assert(
    fc.property(chips, (chip) => {
      const { scenarios, cells } = concurrency(build(textOf(chip)));
      fc.pre(scenarios.length > 1);
      const running = scenarios.slice(0, 2).map((name) => chip.useCases[name.at(-1)]);
      expect(cells[0][1].utilisation).toBeCloseTo(fullest(chip, running), 3);
    }),
    RUNS,
  );
}, 120_000);

test('any one remedy for each provider that is too small makes the design fit, and its text too', () => {
  const kinds = new Set();
  fc.assert(
    fc.property(chips, fc.nat(), (chip, choice) => {
      const design = build(textOf(chip));
      const remedies = fit(design)
        .providers.filter(({ fits }) => fits === false)
        .map((each) => remediesOf(each).at(choice % remediesOf(each).length));
      for (const { kind } of remedies) kinds.add(kind);
      const mended = remedies.reduce(applyRemedy, design);
      expect([fit(mended).fits, fit(build(writeDesign(mended))).fits]).toEqual([true, true]);
    }),
    RUNS,
  );
  expect(kinds.size).toBe(5);
}, 120_000);

test('any one remedy from every row, taken together, gives a design that fits', () => {
  fc.assert(
    fc.property(chips, fc.array(fc.nat(), { minLength: 3, maxLength: 3 }), fc.boolean(), (chip, choices, backwards) => {
      const design = build(textOf(chip));
      const remedies = fit(design).providers.flatMap(
        (row, i) => remediesOf(row).at(choices[i] % remediesOf(row).length) ?? [],
      );
      const changed = (backwards ? remedies.toReversed() : remedies).reduce(applyRemedy, design);
      expect([remedies, fit(changed).fits]).toEqual([remedies, true]);
    }),
    RUNS,
  );
}, 120_000);

test('a remedy that makes an oversized provider smaller leaves the design fitting', () => {
  fc.assert(
    fc.property(chips, (chip) => {
      const design = build(textOf(chip));
      const { fits, providers } = fit(design);
      for (const remedy of fits ? providers.flatMap(remediesOf) : [])
        expect([remedy, fit(applyRemedy(design, remedy)).fits]).toEqual([remedy, true]);
    }),
    RUNS,
  );
}, 120_000);
