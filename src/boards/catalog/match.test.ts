import { expect, test } from 'vitest';
import { catalog } from '../../testing/helpers.ts';
import { matchSocs } from './match.ts';

test('one address does not choose between two chips that a nearly whole capture fits alike', async () => {
  const [own, twin] = await Promise.all(
    ['sdx65', 'sdx55'].map(async (soc) => (await catalog.names()).find(({ id }) => id === soc)),
  );
  const names = own.nodes.slice(0, Math.ceil(own.nodes.length * 0.85));
  expect(twin.devices).not.toContain('3f40000.ipa');
  expect(await matchSocs(catalog, names, ['3f40000.ipa'])).toMatchObject({
    matches: [{ soc: 'sdx65', known: names.length }, { soc: 'sdx55', known: names.length }, {}, {}, {}],
    isSure: false,
  });
});
