import { expect, test } from 'vitest';
import { KernelTree } from '../../../boards/index.ts';
import { exportDesign } from '../../../designs/index.ts';
import { checkTree } from '../../../review/index.ts';
import { catalog, file, findingsOf, open } from '../../../testing/helpers.ts';
import { BOARD, changed, filesOf, KERNEL } from '../../../testing/kernel.ts';

const chip = (memory, indent = '  ') => `providers:
  bus: { clock: 2000 MHz, width: 64 }
  dram: { memory: ${memory}, bits: 16 }
connections:
${indent}- cpu -> bus -> dram
`;
const opened = (text) => open(file(text, 'chip.yaml'));

test('an unlikely figure is a warning at its line, and is not written into the text', async () => {
  const workspace = await opened(chip('LPDDR5-64000'));
  expect(findingsOf(workspace, 'unlikely-figure')).toMatchObject([
    { severity: 'warning', file: 'chip.yaml', line: 3, message: expect.stringContaining('LPDDR5-6400,') },
  ]);
  expect(exportDesign(workspace)).toBe(chip('LPDDR5-64000'));
});

test('a likely figure is no finding, and neither is a tab', async () => {
  const workspace = await opened(chip('LPDDR5-6400', '\t'));
  expect([workspace.notices.length, findingsOf(workspace, 'unlikely-figure')]).toEqual([1, []]);
});

test('a board that cannot be read is an error, and the check goes on', async () => {
  const tree = new KernelTree(filesOf({ ...KERNEL, ...changed(BOARD, '"Wren One";', '"Wren One"') }));
  const { findings, boards } = await checkTree(tree, catalog);
  expect([findings[0], boards]).toMatchObject([{ rule: 'unreadable', severity: 'error', file: BOARD }, 2]);
});
