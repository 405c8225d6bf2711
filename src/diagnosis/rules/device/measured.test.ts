import { expect, test } from 'vitest';
import { design, findingsOf } from '../../../testing/helpers.ts';

const spell = (kind, node, measured, needed) => ({ kind, node, source: 's', measured, needed, from: 1, seconds: 6 });
const SPELLS = [
  spell('slow', 'a', 100_000, 200_000),
  spell('slow', 'b', 100_000, 300_000),
  spell('above', 'a', 900_000, 1000),
  spell('below', 'b', 1000, 900_000),
];

test.each([
  ['clock-below-demand', 'warning', 'b ran at 100 MHz while its votes needed 300 MHz, for 6 s'],
  ['traffic-above-vote', 'warning', 'a carried up to 900 MB/s with 1 MB/s voted, for 6 s'],
  ['vote-above-traffic', 'note', 'b carried at most 1 MB/s with 900 MB/s voted, for 6 s'],
])('%s is told once for a source, of the node that needs most', (rule, severity, text) => {
  expect(findingsOf(design(['a>b'], [], { spells: SPELLS }), rule)).toMatchObject([
    { severity, message: expect.stringContaining(text) },
  ]);
});

test("sent-differs compares a BCM's last active word with the votes", () => {
  const bcm = { name: 'MC0', nodes: ['ddr'], address: 0x50000, enableMask: 0, voteScale: 1, unit: 1, width: 8 };
  // A valid word has two votes of 14 bits.
  const afterSending = (x, y) =>
    design(['a>ddr'], [['x', 'a', 'ddr', 3, 5]], {
      origin: { kind: 'capture' },
      provider: { family: 'qcom-rpmh', bcms: [bcm] },
      measurements: [
        { kind: 'word', on: '0x50000', source: 'apps_rsc', state: 'active', value: 0x60000000 + x * 2 ** 14 + y },
      ],
    });
  expect(findingsOf(afterSending(3, 5), 'sent-differs')).toEqual([]);
  expect(findingsOf(afterSending(9, 5), 'sent-differs')).toMatchObject([{ severity: 'note', subjects: ['ddr'] }]);
});
