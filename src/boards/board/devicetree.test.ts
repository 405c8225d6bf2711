import { expect, test } from 'vitest';
import { Model } from '../../analysis/index.ts';
import { inspect } from '../../export/index.ts';
import { compileDts } from '../../testing/binary.ts';
import { acmeDriver, file, findingsOf, fixture, nodesOf, open } from '../../testing/helpers.ts';
import { switchOn } from '../../workspace/index.ts';

const DTS = fixture('design/acme.dts');
const board = () => open(file(compileDts(DTS), 'fdt'), ...acmeDriver());
const pathsOf = (workspace) =>
  inspect(new Model(workspace)).paths.map(({ device, name, tag, nodes, error }) => [
    device,
    name,
    tag,
    nodes?.join() ?? error,
  ]);

test("consumers get the kernel's names, routes and tags, and a broken property spoils only its device", async () => {
  const expected = [
    ['cpu0', null, 3, 'mem_in,ebi'],
    ['firmware:scm', null, 0, 'camera,media_out,mem_in,ebi'],
    ['10005000.display', 'mdp0-mem', 7, 'screen,media_out,mem_in,ebi'],
    ['10005000.display', '1st-spare', 0, 'screen,media_out,mem_in,ebi'],
    ['10007000.mmc', null, 0, -22],
    ['10008000.usb', null, 0, -517],
  ];
  expect(pathsOf(await board())).toEqual(expected);
  expect(pathsOf(await open(file(`Warning (x): y\n${DTS}`), ...acmeDriver()))).toEqual(expected);
});

test('faults are findings, and a wrong provider gets a suggestion', async () => {
  const workspace = await board();
  expect(findingsOf(workspace, 'bad-interconnects')).toMatchObject([{ severity: 'error', subjects: ['10007000.mmc'] }]);
  expect(findingsOf(workspace, 'tag-mismatch')).toMatchObject([{ subjects: ['10005000.display'] }]);
  expect(findingsOf(workspace, 'no-route')[0].advice).toContain('the destination in mem-noc (ebi)');
  expect(findingsOf(workspace, 'unknown-provider')).toMatchObject([
    { severity: 'note', subjects: ['10003000.interconnect'] },
  ]);
});

test('operating points, ways to memory and disabled devices', async () => {
  const workspace = await board();
  expect(nodesOf(workspace).ebi).toMatchObject({ ceilingKHz: 1_600_000, ceilingSource: 'opp' });
  expect(workspace.paths[0].opps.map(({ peak }) => peak)).toEqual([800_000, 6_400_000]);
  expect(workspace.consumers.filter(({ dmaMem, iommus }) => dmaMem ?? iommus)).toMatchObject([
    { iommus: ['10004000.iommu 0x40'] },
    { dmaMem: '10003000.interconnect 0x5' },
  ]);
  expect(pathsOf(switchOn(workspace, '10006000.camera'))).toContainEqual([
    '10006000.camera',
    null,
    0,
    'camera,media_out,mem_in,ebi',
  ]);
});

test("a driver without its binding header replaces the catalog's on a board, with the catalog's indices", async () => {
  const driver = `#include "icc-rpmh.h"
    DEFINE_QNODE(llcc_mc, A, 8, 4, B); DEFINE_QNODE(ebi, B, 8, 4);
    static struct qcom_icc_node *nodes[] = { [MASTER] = &llcc_mc, [SLAVE] = &ebi };
    static struct qcom_icc_desc mc = { .nodes = nodes, .num_nodes = ARRAY_SIZE(nodes) };
    static struct of_device_id match[] = { { .compatible = "qcom,sm8550-mc-virt", .data = &mc } };`;
  const workspace = await open('board:sm8550-qrd', file(driver, 'mine.c'));
  expect(nodesOf(workspace).ebi).toMatchObject({ channels: 8, index: 1 });
  expect(pathsOf(workspace)).toContainEqual(['24091000.pmu', null, 3, 'llcc_mc,ebi']);
});

test('without its driver, a provider is a placeholder and its paths are no error', async () => {
  const workspace = await open(file(compileDts(DTS)));
  expect(workspace.providers.map(({ placeholder }) => placeholder)).toEqual([true, true, true]);
  expect(findingsOf(workspace, 'no-route')).toEqual([]);
});

test.each([
  [DTS.replace('/ {', '#include "soc.dtsi"\n/ {'), /x:3: The included file soc.dtsi is not found/],
  [DTS.replace('<&odd 5>', '<&odd MASTER_DMA>'), /x:82: MASTER_DMA is not defined/],
  [DTS.replace('model = "Acme A1 board";', 'model = "Acme A1 board"'), /x:5: Expected ";"/],
  [compileDts(DTS).subarray(0, 300), /cut short at 300 bytes/],
  ['/dts-v1/;\n/ { model = "x"; };', /no interconnect providers/],
])('a tree that cannot be used says why (%#)', async (content, message) => {
  await expect(open(file(content, 'x'))).rejects.toThrow(message);
});
