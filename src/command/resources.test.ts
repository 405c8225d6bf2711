import { expect, test } from 'vitest';
import { userCatalog } from './resources.ts';

test('a folder that holds no catalog is named', () => {
  expect(() => userCatalog('fixtures')).toThrow(/^fixtures: This folder holds no catalog/);
});
