import { expect, test } from 'vitest';
import { checkChangedFile } from '../../registry/patch.ts';

const path = 'include/dt-bindings/interconnect/acme.h';
const before = '#define MASTER_A 0\n#define MASTER_B 1\n';

test('a symbol that gets another number is found at its new line', () => {
  const after = '#define MASTER_A 0x0\n#define MASTER_NEW 1\n#define MASTER_B 2\n';
  expect(checkChangedFile({ path, before, after })).toMatchObject([
    { rule: 'renumbered-binding', subjects: ['MASTER_B'], file: path, line: 3 },
  ]);
  expect(checkChangedFile({ path: 'drivers/interconnect/acme.h', before, after })).toEqual([]);
});

test('a new header, and a deleted one, renumber nothing', () => {
  expect([checkChangedFile({ path, after: before }), checkChangedFile({ path, before })]).toEqual([[], []]);
});
