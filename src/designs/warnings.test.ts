import { expect, test } from 'vitest';
import { Model } from '../analysis/index.ts';
import { composeReport } from '../export/report/content.ts';
import { file, fixture, nodesOf, noticesOf, open } from '../testing/helpers.ts';
import { TEMPLATES } from './templates.ts';
import { writeDesign } from './write/index.ts';

const TEXT = `margin: 10%
providers:
  noc: { clock: 1 GHz, width: 16, efficiency: 90%, hit rate: 20% }
  ddr: { memory: LPDDR5-6400, bits: 64 }
connections:
  - cpu, isp, panel -> noc -> ddr
pipelines:
  film: { size: 1920x1080, rate: 30, format: NV12, stages: { isp: {}, panel: { reads: 2 } } }
use cases:
  a: &a { cpu: 1 GB/s, film: on }
  b: *a
`;

const changed = (from, to) => open(file(TEXT.replace(from, to)));

test.each([
  ['6400', '64000', /^4: 64000 MT\/s is too fast for LPDDR5\. Is it LPDDR5-6400, with a digit too many\?$/],
  ['6400', '640', /^4: .*too slow.*LPDDR5-6400, with a digit missing/],
  ['LPDDR5-6400', 'lpddr5x-4266', /^4: .*LPDDR5X-8533, given by its clock/],
  ['LPDDR5-6400', 'LPDDR4-6400', /^4: .*Is it LPDDR5-6400\?/],
  ['LPDDR5-6400', 'DDR4-25600', /^4: .*DDR4-3200, given by a 64-bit module/],
  ['LPDDR5-6400', 'PC4-25600', /^4: .*DDR4-3200/],
  ['LPDDR5-6400', 'HBM3-64000', /^4: .*HBM3-6400/],
  ['LPDDR5', 'LPDRR5', /^4: .*Did you mean LPDDR5\?/],
  ['bits: 64', 'bits: 72', /^4: .*ECC.*64/],
  ['bits: 64', 'bits: 144', /^4: .*ECC.*128/],
  ['bits: 64', 'bits: 160', /^4: .*Is it 16, with a digit too many, or 128 and the bits for ECC\?/],
  ['bits: 64', 'bits: 320', /^4: .*Is it 32, with a digit too many/],
  ['bits: 64', 'bits: 56', /^4: .*Is it 64\?/],
  ['bits: 64', 'bits: 64, efficiency: 100%', /^4: No DRAM is 100% usable/],
  ['1 GHz', '5000 MHz', /^3: .*Did you mean 500 MHz\?/],
  ['clock: 1 GHz', 'capacity: 800 kB/s', /^3: .*Did you mean 800 MB\/s\?/],
  ['20%', '100%', /^3: .*Did you mean 10%\?/],
  ['10%', '80%', /^1: .*To use up to 80%, write 20%/],
  ['bits: 64', 'bits: 8', /^4: .*8 bytes, write 64/],
  ['bits: 64', 'bits: 512, controllers: 16', /^4: .*of one controller/],
  ['bits: 64', 'bits: 64, clock: 3200 MHz', /^4: .*slows it to 3200 MT\/s/],
  ['width: 16', 'width: 128', /^3: .*If you mean 128 bits, write 16\.$/],
  ['width: 16', 'width: 512 B', /^3: .*in bits\?/],
  ['width: 16', 'width: 15', /^3: .*Is it 16\?/],
  ['width: 16', 'width: 16, ports: { cpu: { width: 256 } }', /^3: .*256 bits, write 32/],
  ['1 GHz', '800 GHz', /^3: .*Did you mean 800 MHz\?/],
  ['1 GHz', '800 kHz', /^3: .*Did you mean 800 MHz\?/],
  ['1 GHz', '1.2 MHz', /^3: .*Did you mean 1200 MHz\?/],
  ['1 GHz', '12000 MHz', /^3: .*Did you mean 1200 MHz\?/],
  ['clock: 1 GHz', 'capacity: max', /^3: .*nearly anything fits/],
  ['90%', '0.9%', /^3: .*Did you mean 90%\?/],
  ['90%', '5%', /^3: .*write 95%/],
  ['20%', '0.2%', /^3: .*Did you mean 20%\?/],
  ['10%', '0.1%', /^1: .*Did you mean 10%\?/],
  ['1920x1080', '19200x1080', /^8: .*digit too many/],
  ['1920x1080', '16x9', /^8: .*aspect ratio/],
  ['rate: 30', 'rate: 2997', /^8: .*point missing/],
  ['reads: 2', 'reads: 30', /^8: .*Is 30 a frame rate\?/],
  ['1 GB/s', '1500 GB/s', /^10: [^\n]*Did you mean 1\.5 GB\/s\?$/],
  ['1 GB/s', '1 gb/s', /^10: "gb\/s" is read as bytes\. Write GB\/s for bytes, or Gbit\/s for bits\.$/],
  ['1 GB/s', '100 B/s', /^10: .*counts as nothing/],
  ['1 GB/s', '1e6', /^10: .*no unit, and is read as 1 GB\/s/],
  ['1 GB/s', '{ avg: 2 GB/s, peak: 1 GB/s }', /^10: .*swapped/],
])('%s written as %s gets a warning that names the slip', async (from, to, warning) => {
  expect(noticesOf(await changed(from, to))).toMatch(warning);
});

test.each([
  ['LPDDR5-6400', 'LPDDR6-14400'],
  ['LPDDR5-6400', 'DDR5-8800'],
  ['LPDDR5-6400', 'LPDDR5-3200'],
  ['LPDDR5-6400', 'GDDR6X-21000'],
  ['LPDDR5-6400, bits: 64', 'HBM3E-9600, bits: 1024, controllers: 4'],
  ['LPDDR5-6400, bits: 64', 'HyperRAM-400, bits: 8'],
  ['LPDDR5-6400, bits: 64', 'GDDR6-19000, bits: 160'],
  ['LPDDR5-6400, bits: 64', 'LPDDR6-10667, bits: 24'],
  ['LPDDR5-6400, bits: 64', 'SRAM-1000, bits: 64, efficiency: 100%'],
  ['bits: 64', 'bits: 192'],
  ['1 GHz', '3.2 GHz'],
  ['  ddr:', '  mc: { clock: 4224 MHz, ports: { ebi: { width: 4, clock: 4761 MHz } } }\n  ddr:'],
  ['90%', '100%'],
  ['20%', '95%'],
  ['width: 16', 'width: 64'],
  ['width: 16', 'width: 128 bytes'],
  ['1 GHz', '19.2 MHz'],
  ['1 GB/s', '{ avg: 0, peak: max }'],
  ['1 GB/s', '10 Gbps'],
])('%s written as %s gets none', async (from, to) => {
  expect(noticesOf(await changed(from, to))).toBe('');
});

test('no template and no fixture gets a warning', async () => {
  for (const text of [...TEMPLATES.values(), fixture('dashcam.yaml')].filter((each) => each.includes('providers')))
    expect(noticesOf(await open(file(text)))).toBe('');
});

test.each(['128 bits', '128bit', '128-bit', '128 Bits', '128 b', '16 B', '16 bytes', '16 BYTES', '16'])(
  'a width of %s is 16 bytes',
  async (width) => {
    expect(nodesOf(await changed('width: 16', `width: ${width}`)).cpu.buswidth).toBe(16);
  },
);

test('a warning leads the report, and is not written into the text', async () => {
  const slipped = await changed('6400', '64000');
  expect(composeReport(new Model(slipped)).sections[0].rows[0][1]).toContain('64000 MT/s');
  expect(writeDesign(slipped)).toBe(TEXT.replace('6400', '64000'));
});
