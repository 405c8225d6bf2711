import { expect, test } from 'vitest';
import { KernelTree, openInTree } from '../../../boards/index.ts';
import { catalog, findingsOf } from '../../../testing/helpers.ts';
import { BOARD, changed, filesOf, KERNEL, SOC } from '../../../testing/kernel.ts';

const boardWith = (changes, path = BOARD) =>
  openInTree({ tree: new KernelTree(filesOf({ ...KERNEL, ...changes })), path }, catalog);

const NAMES = '"usb-ddr", "apps-usb";';
const OPPS = 'operating-points-v2 = <&opps>; opps: opp-table { opp-1 { opp-peak-kBps = <1 2 3>; }; };';

test.each([
  ['bad-interconnects', 'SLAVE_USB3_0 0>', 'SLAVE_USB3_0>', 'error', 'does not parse'],
  ['bad-interconnects', ' &mem_noc SLAVE_USB3_0 0>', '>', 'error', '3 endpoints'],
  ['bad-interconnects', NAMES, '"usb-ddr";', 'warning', '1 name for 2 paths'],
  ['bad-opp-table', NAMES, `${NAMES} ${OPPS}`, 'warning', 'refuses the whole table'],
  ['no-route', 'MASTER_USB3_0', '77', 'error', 'has no node with index 77'],
  ['tag-mismatch', 'MASTER_USB3_0 0', 'MASTER_USB3_0 7', 'warning', 'tag 7 on one end and 0'],
  ['unknown-provider', 'qcom,wren-agg-noc', 'acme,other-noc', 'warning', 'acme,other-noc'],
  ['wrong-provider', '&agg_noc MASTER_USB3_1', '&mem_noc MASTER_USB3_1', 'warning', 'belongs to &agg_noc'],
  ['swapped-ends', /(&agg_noc MASTER_USB3_0 0) (&mem_noc SLAVE_EBI1 0)/, '$2 $1', 'warning', 'from ebi to xm_usb0'],
  ['wrong-port', 'MASTER_USB3_0', 'MASTER_MDP', 'warning', 'port of another device'],
  ['wrong-port', '&mem_noc MASTER_APPSS_PROC', '&mem_noc MASTER_AGG_NOC', 'warning', 'should lead from the CPU'],
  ['missing-path', /interconnects[^;]*;[^;]*;/, '', 'warning', 'has no interconnects'],
  ['missing-path', /,\s+<&mem_noc MASTER_APPSS_PROC[^;]*(;[^,]*), "apps-usb"/, '$1', 'warning', 'the path apps-usb'],
  ['missing-name', /,\s+<&mem_noc MASTER_APPSS_PROC[^;]*(;[^,]*), "apps-usb"/, '$1', 'warning', 'needs "apps-usb"'],
  ['wrong-name', '"usb-ddr"', '"usb-mem"', 'warning', 'does not ask for "usb-mem"'],
  ['name-order', NAMES, '"apps-usb", "usb-ddr";', 'warning', '"apps-usb" is the way from xm_usb0 to ebi'],
  ['active-only', /TAG_ALWAYS/g, 'TAG_ACTIVE', 'warning', 'path mdp0-mem is tagged'],
])('%s is found (%#)', async (rule, from, to, severity, text) => {
  expect(findingsOf(await boardWith(changed(SOC, from, to)), rule)).toMatchObject([
    { severity, message: expect.stringContaining(text) },
  ]);
});

test('in a disabled device, what the kernel would refuse is a note, and a mistake in shared source is not', async () => {
  const changes = changed(SOC, '&agg_noc MASTER_USB3_1 0', '&mem_noc MASTER_USB3_1 7');
  const { sourceFaults } = await boardWith(changes, BOARD.replace('one', 'two'));
  expect(sourceFaults).toMatchObject([
    { rule: 'tag-mismatch', severity: 'note', message: expect.stringContaining('a100.usb (disabled):') },
    { rule: 'wrong-provider', severity: 'warning' },
  ]);
});
