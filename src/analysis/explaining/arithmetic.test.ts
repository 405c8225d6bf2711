import { expect, test } from 'vitest';
import { design } from '../../testing/helpers.ts';
import { setCeiling } from '../../workspace/index.ts';
import { Model } from '../loads/model.ts';
import { arithmetic } from './arithmetic.ts';

test('a load just over its limit does not read as equal to it', () => {
  const model = new Model(setCeiling(design(['a>b']), 'node', 'a', { capacityKBps: 1_000_000 }));
  expect(arithmetic(model, 0, { avg: 1_001_000, peak: 0 })).toContain('= 1.001 GB/s of 1 GB/s');
});
