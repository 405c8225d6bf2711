import { expect, test } from 'vitest';
import { catalog } from '../testing/helpers.ts';
import { BINDING, BOARD, changed, DRIVER, filesOf, KERNEL, SOC } from '../testing/kernel.ts';
import { checkTree } from './check.ts';
import { KernelTree, openInTree } from '../boards/index.ts';
import { reviewChange } from './review.ts';

const treeOf = (changes = {}) => new KernelTree(filesOf({ ...KERNEL, ...changes }));
const review = (changes, base) => reviewChange(treeOf(base), new Map(Object.entries(changes)), catalog);

test('a sound tree has no findings, and its source gives paths and tags', async () => {
  expect(await checkTree(treeOf(), catalog)).toEqual({ findings: [], drivers: 1, boards: 2 });
  const { paths } = await openInTree({ tree: treeOf(), path: BOARD }, catalog);
  expect(paths.at(-1)).toMatchObject({ device: 'b000.display', src: 'qnm_mdp', dst: 'ebi', tag: 7 });
});

test('the header that git keeps as a link is read from where it points', async () => {
  const linked = {
    'include/dt-bindings/input/input.h': '#include "linux-event-codes.h"\n',
    'include/dt-bindings/input/linux-event-codes.h': '../../uapi/linux/input-event-codes.h',
    'include/uapi/linux/input-event-codes.h': '#define KEY_POWER 116\n',
    ...changed(BOARD, 'model =', '\n#include <dt-bindings/input/input.h>\nkey = <KEY_POWER>; model ='),
  };
  expect((await treeOf(linked).board(BOARD)).model).toBe('Wren One');
});

test.each([
  ['wrong-provider', SOC, '&agg_noc MASTER_USB3_1', '&mem_noc MASTER_USB3_1', 'a100.usb', '&agg_noc MASTER_USB3_1'],
  ['swapped-ends', SOC, /(&agg_noc MASTER_USB3_0 0) (&mem_noc SLAVE_EBI1 0)/, '$2 $1', 'a000.usb', 'comes first'],
  ['wrong-port', SOC, 'MASTER_USB3_0', 'MASTER_MDP', 'a000.usb', 'MASTER_USB3_0'],
  ['wrong-port', SOC, 'SLAVE_USB3_1', 'SLAVE_USB3_0', 'a100.usb', 'SLAVE_USB3_1'],
  ['missing-path', SOC, /interconnects[^;]*;[^;]*;/, '', 'a000.usb', 'Add them'],
  ['wrong-name', SOC, '"usb-ddr"', '"usb-mem"', 'a000.usb', '"usb-ddr"'],
  ['missing-name', SOC, /,\s+<&mem_noc MASTER_APPSS_PROC[^;]*(;[^,]*), "apps-usb"/, '$1', 'a000.usb', 'Add that path'],
  ['name-order', SOC, '"usb-ddr", "apps-usb"', '"apps-usb", "usb-ddr"', 'a000.usb', '"usb-ddr", "apps-usb"'],
  ['active-only', SOC, /TAG_ALWAYS/g, 'TAG_ACTIVE', 'b000.display', 'ALWAYS'],
  ['link-by-index', DRIVER, '{ WREN_SLAVE_EBI1 }', '{ SLAVE_EBI1 }', 'qnm_agg', 'WREN_SLAVE_EBI1'],
  ['dead-end', DRIVER, '1, .links = { WREN_MASTER_AGG_NOC }', '0', 'qns_agg', 'qnm_agg'],
  ['wrong-gateway', DRIVER, '{ WREN_MASTER_AGG_NOC }', '{ WREN_MASTER_APPSS_PROC }', 'qns_agg', 'qnm_agg'],
  ['empty-bcm', DRIVER, '1, .nodes = { &ebi }', '0', 'MC0', 'List the nodes'],
  ['unlisted-bcm', DRIVER, '{ &bcm_mc0 }', '{ }', 'MC0', 'mem-noc'],
  ['no-width', DRIVER, 'EBI1, .channels = 1, .buswidth = 8', 'EBI1', 'ebi', 'buswidth'],
  ['shared-qos-port', DRIVER, '0x2000', '0x1000', 'xm_usb1', 'own port'],
  ['qos-outside-window', DRIVER, '0x2000', '0x20000', 'xm_usb1', 'window'],
  ['no-sync-state', DRIVER, ', .sync_state = icc_sync_state', '', 'mem-noc', 'icc_sync_state'],
  ['renumbered-binding', BINDING, 'MASTER_MDP 2', 'MASTER_MDP 9', 'MASTER_MDP', 'Keep the old'],
])(
  '%s is added once for both boards, with its place and correction, and fixed by the revert (%#)',
  async (rule, path, from, to, subject, advice) => {
    const isIt = (finding) =>
      finding.rule === rule &&
      finding.subjects.includes(subject) &&
      (rule !== 'wrong-port' || finding.subjects[0] === subject);
    const found = (await review(changed(path, from, to))).findings.filter(isIt);
    expect(found).toMatchObject([
      { severity: 'warning', file: path, line: expect.any(Number), advice: expect.stringContaining(advice) },
    ]);
    if (path !== BINDING)
      expect((await review({ [path]: KERNEL[path] }, changed(path, from, to))).fixed.filter(isIt)).toHaveLength(1);
  },
);

test('a NULL after a counted list of pointers is no fault', async () => {
  expect((await review(changed(DRIVER, '.nodes = { &ebi }', '.nodes = { &ebi, NULL }'))).findings).toEqual([]);
});

test('two RPM nodes on one id are found, unless the CPU owns one', async () => {
  const rpm = KERNEL[DRIVER].replaceAll('qcom_icc_bcm', 'other').replace(
    /(MASTER_USB3_\d, \.channels = 1)/g,
    '$1, .mas_rpm_id = 42',
  );
  const rules = async (text) => (await review({ [DRIVER]: text })).findings.map(({ rule }) => rule);
  expect(await rules(rpm)).toContain('shared-rpm-id');
  expect(await rules(rpm.replace('= 42', '= 42, .qos.ap_owned = true'))).not.toContain('shared-rpm-id');
});

test.each([
  ['.prio = 2', '.prio = 2, .urg_fwd = 1', 'qosbox.urg_fwd 1'],
  ['0x3000', '0x4000', 'config.max_register 0x4000'],
  ['"MC0",', '"MC0", .from_the_future = 3,', 'from_the_future 3'],
  ['icc_sync_state', 'own_sync_state', 'own_sync_state'],
  ['wren-agg-noc', 'wren-aggre-noc', 'qcom,wren-aggre-noc'],
  ['WREN_SLAVE_USB3_0, WREN_SLAVE_USB3_1', 'WREN_SLAVE_USB3_1, WREN_SLAVE_USB3_0', 'link order ebi qhs_usb1 qhs_usb0'],
])('changing %s is a difference', async (from, to, shown) => {
  expect((await review(changed(DRIVER, from, to))).differences.map(({ after }) => after).join()).toContain(shown);
});

test('comments and formatting are no difference, and an old fault is not reported again', async () => {
  const faulty = changed(SOC, '"usb-ddr"', '"usb-mem"');
  const { findings, fixed, differences, boards } = await review(
    { [SOC]: `/* new */\n\n${faulty[SOC]}`, [DRIVER]: KERNEL[DRIVER].replaceAll(', ', ', /* x */\n') },
    faulty,
  );
  expect([findings, fixed, differences, boards.length]).toEqual([[], [], [], 2]);
});

test.each([
  [changed(SOC, 'wren.h', 'robin.h'), `${SOC}:1: The included file dt-bindings/interconnect/robin.h is not found`],
  [changed(SOC, '/ {', '#include "wren.dtsi"\n#include "wren.dtsi"\n/ {'), 'which is the limit'],
  [
    changed(
      SOC,
      '/ {',
      `${Array.from({ length: 40 }, (_, i) => `#define M${i} M${i + 1} M${i + 1}\n`).join('')}M0 / {`,
    ),
    'which is the limit',
  ],
])('source that cannot be read names the cause (%#)', (changes, cause) =>
  expect(review(changes)).rejects.toThrow(cause),
);

test('what a probe function assigns, and a field that is not known, are told', async () => {
  const text = `${KERNEL[DRIVER].replace('"MC0",', '"MC0", .burst = 2,')}static int probe(void) {\n\tif (small) ebi.channels = 4;\n\treturn ebi.channels == 4;\n}\n`;
  const { notices } = await openInTree({ tree: treeOf({ [DRIVER]: text }), path: DRIVER }, catalog);
  expect(notices).toMatchObject([
    { text: expect.stringContaining('sets ebi.channels at probe time'), line: text.split('\n').length - 3 },
    { text: expect.stringContaining('The field .burst of MC0') },
  ]);
});
