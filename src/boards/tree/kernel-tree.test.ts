import { expect, test } from 'vitest';
import { KernelTree, normalPath } from './kernel-tree.ts';

const DTS = 'arch/arm64/boot/dts/acme';

function treeOf(texts) {
  const reads = [];
  const tree = new KernelTree({
    list: async (folder) => Object.keys(texts).filter((path) => path.startsWith(`${folder}/`)),
    read: async (path) => {
      reads.push(path);
      return texts[path];
    },
  });
  return { tree, reads };
}

const BOARDS = {
  [`${DTS}/phone.dts`]: '#include "chip.dtsi"\n',
  [`${DTS}/plain.dts`]: '/dts-v1/;\n',
  [`${DTS}/chip.dtsi`]: '/ { noc { #interconnect-cells = <1>; }; };\n',
};

test.each([
  ['a/./b//c.h', 'a/b/c.h'],
  ['a/b/../../c.h', 'c.h'],
  ['a/../../c.h', undefined],
  ['/a.h', undefined],
  ['a\\b.h', undefined],
])('the path %s is %s in the tree', (path, normal) => {
  expect(normalPath(path)).toBe(normal);
});

test("an include is sought where the kernel's build looks, and a missing one is given as each place tried", async () => {
  const { tree } = treeOf({
    [`${DTS}/a.dts`]:
      '#include <dt-bindings/ids.h>\n#include <linux/types.h>\n#include <arm/gone.dtsi>\n#include "b.dtsi"',
    [`${DTS}/b.dtsi`]: '#include "a.dts"\n',
    'include/dt-bindings/ids.h': '',
  });
  expect([...(await tree.closure(`${DTS}/a.dts`))]).toEqual([
    `${DTS}/a.dts`,
    'include/dt-bindings/ids.h',
    'arch/arm/boot/dts/gone.dtsi',
    `${DTS}/arm/gone.dtsi`,
    `${DTS}/b.dtsi`,
  ]);
});

test('a link that is held as a file gives the text of its target', async () => {
  const { tree } = treeOf({ 'include/a.h': '../real/b.h', 'real/b.h': '#define B 1\n' });
  expect(await tree.textBehind('include/a.h')).toBe('#define B 1\n');
});

test('only a board that includes a provider is listed', async () => {
  const boards = await treeOf(BOARDS).tree.boardsWithProviders();
  expect(boards).toEqual(new Map([[`${DTS}/phone.dts`, new Set([`${DTS}/phone.dts`, `${DTS}/chip.dtsi`])]]));
});

test('a changed tree adds and deletes files, reads no file twice, and leaves its base alone', async () => {
  const { tree, reads } = treeOf(BOARDS);
  const changed = tree.withChanges(
    new Map([
      [`${DTS}/phone.dts`, undefined],
      [`${DTS}/tablet.dts`, '#include "chip.dtsi"\n'],
    ]),
  );
  expect(await changed.boardFiles()).toEqual([`${DTS}/plain.dts`, `${DTS}/tablet.dts`]);
  expect([...(await changed.boardsWithProviders()).keys()]).toEqual([`${DTS}/tablet.dts`]);
  expect([...(await tree.boardsWithProviders()).keys()]).toEqual([`${DTS}/phone.dts`]);
  expect(reads.toSorted()).toEqual(Object.keys(BOARDS).sort());
});

test('of the clock drivers, only one with interconnect tables is a driver file', async () => {
  const { tree } = treeOf({
    'drivers/interconnect/acme.c': '',
    'drivers/interconnect/acme.h': '',
    'drivers/clk/qcom/gcc-one.c': '.icc_hws = hws,',
    'drivers/clk/qcom/gcc-two.c': '',
  });
  const names = (await tree.driverFiles()).map(({ name }) => name);
  expect(names).toEqual(['drivers/interconnect/acme.c', 'drivers/clk/qcom/gcc-one.c']);
});
