/** @module-tag slow */
import { execFileSync, spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { BINDING, BOARD, changed, KERNEL, SOC } from '../../testing/kernel.ts';

const scratch = mkdtempSync(join(tmpdir(), 'iccscope-review-'));
const cwd = join(scratch, 'linux');
afterAll(() => rmSync(scratch, { recursive: true }));

const git = (...words) =>
  execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.org', ...words], {
    cwd,
    encoding: 'utf8',
  });
const run = (words, input) =>
  spawnSync(process.execPath, [resolve('dist/node/iccscope.js'), ...words], { cwd, input, encoding: 'utf8' });

function rulesOf(words, input) {
  const { stdout, stderr } = run([...words, '--json'], input);
  return stdout ? JSON.parse(stdout).findings.map(({ rule }) => rule) : stderr;
}

function write(files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
}

const FAULT = changed(SOC, '"usb-ddr"', '"usb-mem"');
const RENUMBERED = changed(BINDING, 'MASTER_MDP 2', 'MASTER_MDP 9')[BINDING];
write(KERNEL);
git('init', '-q');
git('add', '.');
git('commit', '-qm', 'Add the SoC');
write(FAULT);
git('commit', '-qam', 'Rename a path');
git('tag', 'faulty');
const mail = git('format-patch', '-1', '--stdout');
git('reset', '-q', '--hard', 'HEAD^');

test('a range, a commit, a mail and uncommitted work give the same review, and change nothing', () => {
  const index = readFileSync(join(cwd, '.git/index'));
  const [head, ...body] = mail.split('\n\n');
  const encoded = `${head}\nContent-Transfer-Encoding: base64\n\n${Buffer.from(body.join('\n\n')).toString('base64')}\n`;
  for (const [change, input] of [
    ['HEAD..faulty'],
    ['faulty'],
    ['-', mail],
    ['-', mail.replaceAll('\n', '\r\n')],
    ['-', encoded],
  ])
    expect(rulesOf(['review', change], input)).toEqual(['wrong-name']);
  expect([rulesOf(['review']), readFileSync(join(cwd, SOC), 'utf8')]).toEqual([[], KERNEL[SOC]]);
  write(FAULT);
  expect([rulesOf(['review']), rulesOf(['check', BOARD]), rulesOf(['check', '.'])]).toEqual([
    ['wrong-name'],
    ['wrong-name'],
    ['wrong-name'],
  ]);
  expect(run(['review', '-'], mail).stderr).toMatch(/does not apply: its hunk at line \d+ of arch/);
  write(KERNEL);
  expect(readFileSync(join(cwd, '.git/index'))).toEqual(index);
}, 60_000);

test('a review is text for a mail, SARIF, or a page, and exits as check does', () => {
  const { stdout, status } = run(['review', 'faulty', '-o', '../review.html']);
  expect([status, run(['review', 'faulty', '--strict']).status]).toEqual([0, 1]);
  expect(stdout).toContain(`* ${SOC}:13: warning wrong-name`);
  expect(readFileSync(join(scratch, 'review.html'), 'utf8')).toContain('iccscope-baseline');
  const [{ tool, results }] = JSON.parse(run(['review', 'faulty', '--sarif']).stdout).runs;
  const [result] = results;
  expect(tool.driver.rules[0]).toEqual({
    id: result.ruleId,
    fullDescription: { text: expect.stringContaining('name') },
  });
  expect(result.locations[0].physicalLocation).toEqual({ artifactLocation: { uri: SOC }, region: { startLine: 13 } });
}, 60_000);

test('revisions and paths stay data', () => {
  for (const revision of ['nowhere..HEAD', '--output=../written..HEAD', '$(touch ../written)'])
    expect(run(['review', '--', revision])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('There is no revision'),
    });
  for (const path of ['b/../written', `${scratch}/written`])
    expect(run(['review', '-'], `--- /dev/null\n+++ ${path}\n@@ -0,0 +1 @@\n+x\n`).stderr).toContain(
      'outside the tree',
    );
  expect(existsSync(join(scratch, 'written'))).toBe(false);
}, 60_000);

test('a symbolic link is followed in a commit, in a mail and on disk, and so is a change behind it', () => {
  const target = join(dirname(BINDING), 'shared.h');
  /** The same change as work, as a commit and as a mail. */
  function reviewsOf(change) {
    change();
    const asWork = rulesOf(['review']);
    git('add', '.');
    git('commit', '-qm', 'Change');
    const [asCommit, patch] = [rulesOf(['review', 'HEAD']), git('format-patch', '-1', '--stdout')];
    git('reset', '-q', '--hard', 'HEAD^');
    return [asWork, asCommit, rulesOf(['review', '-'], patch)];
  }
  function link() {
    renameSync(join(cwd, BINDING), join(cwd, target));
    symlinkSync(basename(target), join(cwd, BINDING));
  }
  expect(reviewsOf(() => (link(), write(FAULT)))).toEqual(Array(3).fill(['wrong-name']));
  link();
  git('add', '.');
  git('commit', '-qm', 'Share the header');
  expect(reviewsOf(() => write(FAULT))).toEqual(Array(3).fill(['wrong-name']));
  const [first, ...others] = reviewsOf(() => write({ [target]: RENUMBERED }));
  expect([first.includes('renumbered-binding'), ...others]).toEqual([true, first, first]);
  function retarget() {
    write({ [join(dirname(BINDING), 'other.h')]: RENUMBERED });
    rmSync(join(cwd, BINDING));
    symlinkSync('other.h', join(cwd, BINDING));
  }
  expect(reviewsOf(retarget)).toEqual([first, first, first]);
  git('reset', '-q', '--hard', 'HEAD^');
}, 120_000);

test('a header is found through a linked folder, and a link that leads nowhere is only a missing file', () => {
  renameSync(join(cwd, 'include/dt-bindings/interconnect'), join(cwd, 'include/dt-bindings/buses'));
  symlinkSync('buses', join(cwd, 'include/dt-bindings/interconnect'));
  symlinkSync('nowhere', join(cwd, 'include/dt-bindings/gone'));
  git('add', '.');
  git('commit', '-qm', 'Move the headers');
  write(FAULT);
  git('commit', '-qam', 'Rename a path');
  expect(rulesOf(['review', 'HEAD'])).toEqual(['wrong-name']);
  write({ [SOC]: `#include <dt-bindings/gone/ids.h>\n${FAULT[SOC]}` });
  git('commit', '-qam', 'Include a header');
  expect(rulesOf(['review', 'HEAD'])).toContain('dt-bindings/gone/ids.h is not found');
  git('reset', '-q', '--hard', 'HEAD~3');
}, 60_000);
