import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { compileBoards } from '../../scripts/compile-boards.ts';
import { FOLDERS } from '../../src/command/review/git.ts';
import { treeAt } from '../../src/command/tree.ts';
import { ms, report, scratch } from './harness.ts';

async function timed(work) {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

const command = (words, cwd) =>
  timed(() => {
    try {
      execFileSync(process.execPath, [resolve('dist/node/iccscope.js'), ...words], { cwd, stdio: 'ignore' });
    } catch (error) {
      if (error.status !== 1) throw error;
    }
  });

/** Needs a kernel tree, named by KERNEL_TREE, with git, cpp and dtc. */
export async function kernelTree() {
  const top = process.env.KERNEL_TREE;
  if (!top) return report('Checking a kernel tree', 'KERNEL_TREE is not set', '', '');
  const boards = [...(await treeAt(top).boardsWithProviders()).keys()];
  const [ours, peer] = [await command(['check', top]), await timed(() => compileBoards(top, boards, () => undefined))];
  report(
    `Checking a tree of ${boards.length} boards`,
    ms(ours),
    `cpp and dtc on every core ${ms(peer)}`,
    'faster',
    ours < peer,
  );

  const cwd = join(scratch, 'linux');
  for (const folder of [...FOLDERS, 'Makefile'])
    cpSync(join(top, folder), join(cwd, folder), { recursive: true, verbatimSymlinks: true });
  const git = (...words) =>
    execFileSync('git', ['-c', 'user.name=Bench', '-c', 'user.email=bench@example.org', '-c', 'gc.auto=0', ...words], {
      cwd,
    });
  git('init', '-q');
  git('add', '.');
  git('commit', '-qm', 'Base');
  git('repack', '-qad');
  for (const soc of ['sm8550', 'sc7180']) {
    const driver = join(cwd, `drivers/interconnect/qcom/${soc}.c`);
    writeFileSync(driver, readFileSync(driver, 'utf8').replace('.buswidth = 32', '.buswidth = 16'));
    appendFileSync(
      join(cwd, `arch/arm64/boot/dts/qcom/${soc}.dtsi`),
      '&usb_1 { interconnect-names = "usb-mem", "apps-usb"; };\n',
    );
    git('commit', '-qam', soc);
    const own = boards.filter((path) => path.includes(soc));
    const [review, compiling] = [
      await command(['review', 'HEAD~1..HEAD'], cwd),
      await timed(() => compileBoards(top, own, () => undefined)),
    ];
    report(
      `Reviewing a patch to ${soc}, with ${own.length} boards`,
      ms(review),
      `cpp and dtc, one side ${ms(compiling)}`,
      '5 s',
      review < 5000,
    );
  }
}
