import { expect, test } from 'vitest';
import { KernelTree } from '../../../boards/index.ts';
import { changed, DRIVER, filesOf, KERNEL } from '../../../testing/kernel.ts';

const faultsWith = async (changes) => (await new KernelTree(filesOf({ ...KERNEL, ...changes })).driver(DRIVER)).faults;

test('a sound driver has no faults', async () => {
  expect(await faultsWith({})).toEqual([]);
});

test.each([
  ['list-count', '.num_nodes = 1', '.num_nodes = 2', ['MC0'], 'reads past the list'],
  ['list-count', '.num_links = 3', '.num_links = 2', ['chm_apps'], 'ignores id 8'],
  ['duplicate-id', '.id = WREN_MASTER_USB3_1', '.id = WREN_MASTER_USB3_0', ['xm_usb0', 'xm_usb1'], 'share the id 0'],
  ['duplicate-id', '[SLAVE_EBI1] = &ebi', '[SLAVE_EBI1] = &ebi, [9] = &qnm_mdp', ['qnm_mdp'], 'listed twice'],
  ['unlisted-node', '[MASTER_MDP] = &qnm_mdp, ', '', ['qnm_mdp'], 'never registers'],
  ['unlisted-bcm', '{ &bcm_mc0 }', '{ }', ['MC0'], 'never voted for'],
  ['link-by-index', '{ WREN_SLAVE_EBI1 }', '{ SLAVE_EBI1 }', ['qnm_agg'], 'leads to qnm_mdp'],
])('%s is found with its place (%#)', async (rule, from, to, subjects, text) => {
  expect(await faultsWith(changed(DRIVER, from, to))).toMatchObject([
    { rule, subjects, message: expect.stringContaining(text), file: DRIVER, line: expect.any(Number) },
  ]);
});
