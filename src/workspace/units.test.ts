import { expect, test } from 'vitest';
import {
  doubtAboutUnit,
  formatBandwidth,
  formatBandwidthRange,
  formatPercent,
  parseBandwidth,
  parseCeiling,
  roundUpBandwidth,
} from './units.ts';
import { calculate } from './workloads.ts';

test.each([
  ['1.5 GB/s', 1_500_000],
  ['800000', 800_000],
  ['800,000', 800_000],
  ['800.000', 800_000],
  ['1 234 567', 1_234_567],
  ['1,5 GB/s', 1_500_000],
  ['2g', 2_000_000],
  ['250 MBps', 250_000],
  ['1.5 gb/s', 1_500_000],
  ['8 Gb/s', 1_000_000],
  ['8 gbit/s', 1_000_000],
  ['1 MiB/s', 1049],
  ['1.2E+06', 1_200_000],
  ['max', 4294967295],
  ['0.125 GB/s', 125_000],
])('%s is %i kB/s', (text, kBps) => {
  expect(parseBandwidth(text)).toBe(kBps);
});

test.each([
  ['', 'not a bandwidth'],
  ['-5', 'not a bandwidth'],
  ['1 5 GB/s', 'not a bandwidth'],
  ['5 GT/s', 'not a bandwidth'],
  ['5 /s', 'not a bandwidth'],
  ['5 iB/s', 'not a bandwidth'],
  ['5 MHz', 'not a bandwidth'],
  ['5 TB/s', 'more than a vote'],
  ['1,500 GB/s', 'thousands or decimals'],
])('"%s" is refused', (text, cause) => {
  expect(() => parseBandwidth(text)).toThrow(cause);
});

/** Every way to write a word in small and capital letters. */
const casesOf = (word) =>
  [...word].reduce(
    (all, letter) =>
      all.flatMap((start) => [...new Set([letter.toLowerCase(), letter.toUpperCase()])].map((each) => start + each)),
    [''],
  );

const PER_SECOND = ['', '/s', '/sec', 'ps'].flatMap(casesOf).concat('/second', ' / s');

/** A figure, its prefix, and its kB/s if it counts bytes and if it counts bits. */
const PREFIXED = [
  ['8000000', '', 8000, 1000],
  ['800', 'k', 800, 100],
  ['800', 'm', 800_000, 100_000],
  ['8', 'g', 8_000_000, 1_000_000],
  ['0.8', 't', 800_000_000, 100_000_000],
  ['8000', 'ki', 8192, 1024],
  ['125', 'mi', 131_072, 16_384],
  ['125', 'gi', 134_217_728, 16_777_216],
  ['0.5', 'ti', 549_755_814, 68_719_477],
];

test.each(PREFIXED)(
  '%s with the prefix "%s" is read in every spelling and letter case',
  (figure, prefix, asBytes, asBits) => {
    const measures = [
      ...['B', ...['byte', 'bytes'].flatMap(casesOf)].map((word) => [word, asBytes]),
      ...['bit', 'bits'].flatMap(casesOf).map((word) => [word, asBits]),
    ];
    const misread = casesOf(prefix).flatMap((written) =>
      measures.flatMap(([measure, kBps]) =>
        PER_SECOND.flatMap((per) => ['', ' '].map((gap) => `${figure}${gap}${written}${measure}${per}`)).filter(
          (text) => parseBandwidth(text) !== kBps || parseCeiling(text).capacityKBps !== kBps,
        ),
      ),
    );
    expect(misread).toEqual([]);
  },
);

test.each(PREFIXED)(
  '%s with the prefix "%s" and a small b is bits, or else the reading is told',
  (figure, prefix, asBytes, asBits) => {
    for (const unit of casesOf(prefix).flatMap((written) => PER_SECOND.map((per) => `${written}b${per}`))) {
      const text = `${figure} ${unit}`;
      const isTold = parseBandwidth(text) === asBytes && doubtAboutUnit(text)?.includes('read as bytes');
      expect([text, parseBandwidth(text) === asBits || isTold]).toEqual([text, true]);
    }
  },
);

test.each([
  ['800 Kbps', 100, undefined],
  ['800 Kb/s', 100, undefined],
  ['800 kBps', 800, undefined],
  ['800 KB/S', 800, undefined],
  ['800 kbps', 100, 'bits'],
  ['800 kb/s', 100, 'bits'],
  ['8 gbps', 1_000_000, 'bits'],
  ['8 gb/s', 8_000_000, 'bytes'],
  ['8 GBPS', 8_000_000, 'bytes'],
])('%s is %i kB/s, and in doubt as %s', (text, kBps, reading) => {
  expect([parseBandwidth(text), /read as (\w+)/.exec(doubtAboutUnit(text) ?? '')?.[1]]).toEqual([kBps, reading]);
});

test('a clock is read in every letter case', () => {
  for (const [figure, unit] of [
    ['1200000000', 'hz'],
    ['1200000', 'khz'],
    ['1200', 'mhz'],
    ['1.2', 'ghz'],
    ['1,2', 'ghz'],
  ])
    for (const text of casesOf(unit).flatMap((each) => [`${figure} ${each}`, figure + each]))
      expect([text, parseCeiling(text)]).toEqual([text, { kHz: 1_200_000 }]);
});

test('a bare prefix is of the kind of ceiling that it replaces', () => {
  expect([parseCeiling('533M', { kHz: 1 }), parseCeiling('533M', { capacityKBps: 1 })]).toEqual([
    { kHz: 533_000 },
    { capacityKBps: 533_000 },
  ]);
});

test('a need is rounded up to what is shown', () => {
  expect([999, 1001, 12_310_000, 12_300_000].map(roundUpBandwidth)).toEqual([999, 1010, 12_400_000, 12_300_000]);
});

test('a ceiling is a clock or a capacity, and needs its unit', () => {
  expect([parseCeiling('1.2 GHz'), parseCeiling('12.8 GB/s')]).toEqual([
    { kHz: 1_200_000 },
    { capacityKBps: 12_800_000 },
  ]);
  expect(() => parseCeiling('533')).toThrow('like 533 MHz');
  expect(() => parseCeiling('0 MHz')).toThrow('out of range');
});

test('rounding hides neither saturation nor a small load', () => {
  expect([1.001, 0.001, 0].map(formatPercent)).toEqual(['101%', '<1%', '0%']);
  expect([999, 999_700, 35_306_000].map(formatBandwidth)).toEqual(['999 kB/s', '1 GB/s', '35.3 GB/s']);
});

test.each([
  ['display', { layers: 2 }, 3_981_312],
  ['camera', {}, 933_120],
  ['decode', {}, 1_119_744],
  ['encode', {}, 1_492_992],
  ['storage', {}, 2_097_152],
  ['link', { coding: '8b/10b', rate: 5, lanes: 1 }, 500_000],
])('the %s calculator', (kind, values, avg) => {
  const { vote, formula } = calculate({ kind, values: { ...values, peak: 200 } });
  expect(vote).toMatchObject({ avg, peak: avg * 2 });
  expect(formula).toContain(`= ${formatBandwidth(avg)}`);
});

test.each([
  [68_300_000, 204_800_000, '68.3–205 GB/s'],
  [800_000, 1_600_000, '800 MB/s–1.6 GB/s'],
  [800_000_000, 1_200_000_000, '800 GB/s–1.2 TB/s'],
])('a range from %d to %d kB/s names a shared unit once', (least, most, text) =>
  expect(formatBandwidthRange(least, most)).toBe(text),
);
