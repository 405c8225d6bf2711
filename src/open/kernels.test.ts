import { describe, expect, test } from 'vitest';
import { compareModels, explain, Model, providerStates, rulesOf, withMode } from '../analysis/index.ts';
import { modelFor } from '../devices/index.ts';
import { inspect, printSummary } from '../export/index.ts';
import { file, findingsOf, fixture, fixtureFile, nodesOf, noticesOf, open } from '../testing/helpers.ts';
import { KERNEL } from '../testing/kernel.ts';
import { addPath, setVote } from '../workspace/index.ts';
import { readConsumerTables } from '../boards/catalog/consumer-tables.ts';
import { KernelTree } from '../boards/index.ts';

const probing = (body, more = '') => `#include "icc-rpmh.h"
enum { MASTER, SLAVE, SPARE };
static struct qcom_icc_node ebi = { .name = "ebi", .channels = 8, .buswidth = 4 };
static struct qcom_icc_node cpu = { .name = "cpu", .channels = 1, .buswidth = 8, .num_links = 1, .link_nodes = { &ebi } };
static struct qcom_icc_node spare = { .name = "spare", .channels = 1, .buswidth = 8, .num_links = 1, .link_nodes = { &ebi } };
static struct qcom_icc_node *nodes[] = { [MASTER] = &cpu, [SLAVE] = &ebi, [SPARE] = &spare };
static const struct qcom_icc_desc memory = { .nodes = nodes, .num_nodes = ARRAY_SIZE(nodes) };
${more}
static int probe(struct platform_device *pdev) {
${body}
  return qcom_icc_rpmh_probe(pdev);
}
static const struct of_device_id ids[] = { { .compatible = "qcom,tern-mc-virt", .data = &memory }, { .compatible = "qcom,skua-mc-virt", .data = &memory }, { } };
static struct platform_driver driver = { .probe = probe, .driver = { .of_match_table = ids, .sync_state = icc_sync_state } };`;

const boardOf = (chip) =>
  file(`/dts-v1/;\n/ { noc { compatible = "qcom,${chip}-mc-virt"; #interconnect-cells = <2>; }; };`, 'b.dts');
const SKUA = 'of_device_is_compatible(pdev->dev.of_node, "qcom,skua-mc-virt")';

describe('a probe function', () => {
  test.each([
    [`if (${SKUA}) ebi.channels = 4;`, '', [8, 4]],
    [`if (!${SKUA}) return qcom_icc_rpmh_probe(pdev);\nebi.channels /= 4;`, '', [8, 2]],
    [`bool small = ${SKUA} && 1;\nebi.channels = small ? 2 : 3 * 2;`, '', [6, 2]],
    [`if (${SKUA}) halve(&ebi);`, 'static void halve(struct qcom_icc_node *node) { node->channels >>= 1; }', [8, 4]],
    [
      `const struct qcom_icc_desc *desc = of_device_get_match_data(&pdev->dev);\nif (desc == &memory && ${SKUA}) { desc->nodes[SLAVE]->channels--; } else if (0) ebi.channels = 1;`,
      '',
      [8, 7],
    ],
  ])('is followed for each chip: %s', async (body, more, expected) => {
    const boards = await Promise.all(
      ['tern', 'skua'].map((chip) => open(file(probing(body, more), 'tern.c'), boardOf(chip))),
    );
    expect(boards.map((board) => nodesOf(board).ebi.channels)).toEqual(expected);
    expect(boards.map(noticesOf).join()).not.toMatch(/not followed|not understood|hardware/);
  });

  test('may take a node out, and the kernel prints the others with their provider', async () => {
    const board = await open(file(probing(`if (${SKUA}) nodes[SPARE] = NULL;`), 'tern.c'), boardOf('skua'));
    expect(printSummary(new Model(board).network).match(/^\w+@noc/gm)).toEqual(['cpu@noc', 'ebi@noc']);
    expect(noticesOf(board)).toContain('spare is left out');
  });

  test.each([
    ['ebi.channels = read_fuse(pdev);', /10: .*ebi\.channels to "read_fuse\(pdev\)", which comes from the hardware/],
    ['if (read_fuse(pdev) & 1) ebi.channels = 4;', /10: .*ebi\.channels at probe time, depending on "read_fuse/],
    ['for (i = 0; i < 3; i++) ebi.channels = i;', /10: .*ebi\.channels at probe time, in a loop/],
    ['for (i = 0; i < 3; i++) nodes[i]->channels = 1;', /10: .*nodes\[i\]->channels/],
    ['adjust(pdev, &ebi);', /10: .*may change ebi/],
  ])('says by node and line what it cannot know: %s', async (body, notice) => {
    const driver = await open(file(probing(body), 'tern.c'));
    expect([nodesOf(driver).ebi.channels, noticesOf(driver)]).toEqual([8, expect.stringMatching(notice)]);
  });
});

describe('an RPM driver', () => {
  const source = (header, more) => `#include "${header}"
static struct qcom_icc_node a = { .name = "a", .id = 1, .buswidth = 8, .num_links = 1, .links = { 2 } };
static struct qcom_icc_node b = { .name = "b", .id = 2, .buswidth = 8 };
static struct qcom_icc_node *nodes[] = { &a, &b };
static int at_rest(struct icc_node *node, u32 *avg, u32 *peak) { *avg = 0; *peak = 0; return 0; }
static const struct qcom_icc_desc bus = { .nodes = nodes, .num_nodes = 2, ${more} };`;
  const loaded = async (...args) =>
    setVote(addPath(await open(file(source(...args), 'bus.c')), { device: 'd', src: 'a', dst: 'b' }), 'd/a-b', {
      avg: 800_000,
      peak: 0,
    });

  test('of Linux 6.1 adds up the nodes of a bus, and says so', async () => {
    const [old, now] = [await loaded('smd-rpm.h', ''), await loaded('icc-rpm.h', '.bus_clk_desc = &bus_clk')];
    expect([old, now].map((each) => providerStates(new Model(each))[0].neededKHz)).toEqual([200_000, 100_000]);
    expect(rulesOf(old)[0]).toBe(
      'Rules: Qualcomm RPM (Linux 6.1), since it includes smd-rpm.h and describes no bus clocks.',
    );
  });

  test('may give its own initial bandwidth', async () => {
    const peaks = ['', '.get_bw = at_rest'].map(
      async (more) => nodesOf({ ...(await loaded('icc-rpm.h', more)), booting: true }).b.peak,
    );
    expect(await Promise.all(peaks)).toEqual([2 ** 31 - 1, 0]);
  });
});

describe("a vendor's kernel", () => {
  const TREE = fixture('vendor/plover.dts');
  const phone = (tree = TREE, driver = fixture('vendor/plover.c')) =>
    open(file(driver, 'plover.c'), file(tree, 'plover.dts'));
  const votesOf = (workspace) =>
    Object.fromEntries(
      providerStates(new Model(workspace))[0].bcms.map(({ name, vote }) => [name, vote && [vote.x, vote.y]]),
    );

  test('opens without its headers, with a BCM for each voter and the mask for performance', async () => {
    const board = await phone();
    expect(votesOf(setVote(board, 'dcvs/ddr', { avg: 1, peak: 0, tag: 3 }))).toEqual({
      ACV: [0, 1],
      MC0: undefined,
      'MC0 (disp)': undefined,
    });
    expect(votesOf(setVote(board, 'dcvs/ddr', { avg: 1, peak: 0, tag: 3 | 8 })).ACV).toEqual([0, 3]);
  });

  test('holds its early BCMs at boot, or with the usual sync_state their first nodes', async () => {
    const voted = async (...args) => ({
      ...setVote(await phone(...args), 'dcvs/ddr', { avg: 5, peak: 5 }),
      booting: true,
      bucket: 'sleep',
    });
    expect([votesOf(await voted()).MC0, nodesOf(await voted()).ebi.peak]).toEqual([[16_000, 16_000], 5]);
    const newer = await voted(
      TREE,
      fixture('vendor/plover.c')
        .replace('keepalive_early', 'keepalive')
        .replace('qcom_icc_rpmh_sync_state', 'icc_sync_state'),
    );
    expect([nodesOf(newer).ebi.peak, nodesOf(newer).llcc_mc.peak]).toEqual([2 ** 31 - 1, 5]);
  });

  test('scales what a node reads, and tells of the other voters', async () => {
    const board = setVote(setVote(await phone(), 'sensor/ddr', { avg: 1000, peak: 0 }), 'screen/ddr', {
      avg: 500,
      peak: 0,
    });
    expect([nodesOf(board).qxm_sensor.avg, nodesOf(board).ebi.avg]).toEqual([1500, 1000]);
    expect(explain(new Model(board), { kind: 'node', name: 'ebi' }).lines.join()).toContain(
      'through ebi_disp. Together that is an estimated avg 1.5 MB/s',
    );
  });

  test('may stub a provider, or switch a voter off', async () => {
    const withProperty = (property) => phone(TREE.replace('#interconnect-cells', `${property}; $&`));
    expect(nodesOf(setVote(await withProperty('qcom,stub'), 'dcvs/ddr', { avg: 9, peak: 9 })).ebi.avg).toBe(0);
    const headless = await withProperty('qcom,disabled-voters = "disp"');
    expect([Object.keys(nodesOf(headless)), Object.keys(votesOf(headless))]).toEqual([
      ['llcc_mc', 'qxm_sensor', 'ebi'],
      ['ACV', 'MC0'],
    ]);
  });

  test("goes by its codename, and borrows mainline's tables where its driver is not at hand", async () => {
    const borrowed = await open(file(TREE.replaceAll('plover', 'pineapple').replace(/.*sensor.*/, ''), 'phone.dts'));
    expect(
      inspect(new Model(borrowed))
        .paths.slice(0, 2)
        .map(({ nodes }) => nodes),
    ).toEqual([
      ['llcc_mc', 'ebi'],
      ['llcc_mc_disp', 'ebi_disp'],
    ]);
    expect(noticesOf(borrowed)).toContain("those of mainline's SM8650");
    const capture = await open(
      file('[ 1.0] qnoc-pineapple 1600000.interconnect: probed\nebi  100  0\nebi_cam_ife_0  50  0\n'),
    );
    expect([capture.origin.id, capture.providers[0].family, nodesOf(capture).ebi_cam_ife_0.ceilingSource]).toEqual([
      'sm8650',
      'qcom-rpmh-vendor',
      'spec',
    ]);
  });

  test('keeps the votes of every suspend, and says who held the memory', async () => {
    const log = await open(fixtureFile('vendor/suspends.log'));
    expect(log.scenarios.map(({ name }) => [name, nodesOf({ ...log, scenario: name }).ebi.avg])).toEqual([
      ['suspend 1 at 100.0 s', 501_000],
      ['suspend 2 at 200.0 s', 0],
      ['suspend 3 at 300.0 s', 703_040],
    ]);
    expect(findingsOf(log, 'suspend-holders').map(({ message }) => message)).toEqual([
      'Over 3 suspends, soc:audio (2 of 3, 1 MB/s to 3 MB/s) and soc:modem (1 of 3, 40 kB/s) held the memory.',
    ]);
  });
});

test('an msm-bus tree opens with its vectors as modes, and compares with a mainline driver', async () => {
  const old = await open(fixtureFile('vendor/old-phone.dts'));
  const busy = withMode(old, 'flash', 'FAST');
  expect([nodesOf(busy)['slv-ebi'].avg, providerStates(new Model(busy))[0].neededKHz]).toEqual([800_000, 150_000]);
  const changes = compareModels(new Model(old), new Model(await open('soc:sm8650'))).filter(
    ({ change }) => change !== 'added',
  );
  expect(changes.map(({ name, before, after }) => [name, before, after])).toEqual([
    ['llcc_mc', 'buswidth 8, channels 2, abCoeff 150', 'buswidth 4, channels 4'],
    ['ebi', 'buswidth 4, channels 2, abCoeff 150', 'buswidth 4, channels 4'],
  ]);
});

test('iris votes from its table, at 30 frames whatever the rate', async () => {
  const sources = {
    ...KERNEL,
    'drivers/media/platform/qcom/iris/iris_probe.c':
      'static const struct of_device_id ids[] = { { .compatible = "qcom,wren-iris", .data = &wren } };',
    'drivers/media/platform/qcom/iris/iris_platform_wren.c': `static const struct icc_info paths[] = { { "cpu-cfg", 700, 700 }, { "video-mem", 700, 9000000 } };
static const struct bw_info rows[] = { { 2000000, 900000 }, { 1000000, 500000 }, { 250000, 100000 } };
struct iris_platform_data wren = { .icc_tbl = paths, .bw_tbl_dec = rows };`,
  };
  const tree = new KernelTree({
    read: async (path) => sources[path],
    list: async (folder) => Object.keys(sources).filter((path) => path.startsWith(folder)),
  });
  const subject = { ...(await readConsumerTables(tree)).consumers['qcom,wren-iris'], compatibles: ['qcom,wren-iris'] };
  const { vote } = modelFor(subject.compatibles).forFrames(subject, { width: 3840, height: 2160, rate: 60 });
  expect([vote('video-mem'), vote('cpu-cfg')]).toEqual([
    { avg: 500_000, peak: 0 },
    { avg: 700, peak: 0 },
  ]);
  expect(modelFor(['qcom,wren-dwc3', 'qcom,snps-dwc3']).kind).toBe('usb');
});
