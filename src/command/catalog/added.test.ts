/** @module-tag slow */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { decodeShare, encodeShare } from '../../open/index.ts';
import { catalog } from '../../testing/helpers.ts';
import { DRIVER, KERNEL } from '../../testing/kernel.ts';

const COMMAND = resolve('dist/node/iccscope.js');
const scratch = mkdtempSync(join(tmpdir(), 'iccscope-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const env = { ...process.env, XDG_CACHE_HOME: join(scratch, 'cache') };
const run = (args, input) => spawnSync(process.execPath, [COMMAND, ...args], { env, input, encoding: 'utf8' });

function treeOf(name, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(scratch, name, path)), { recursive: true });
    writeFileSync(join(scratch, name, path), text);
  }
  return join(scratch, name);
}

test('an added tree is known to the command and its page, until it is removed', async () => {
  const twin = {
    'drivers/interconnect/qcom/sm8550.c': KERNEL[DRIVER].replaceAll('qcom,wren', 'qcom,twin').replaceAll(
      '.name = "',
      '.name = "t',
    ),
  };
  expect(run(['catalog', 'add', treeOf('new', { ...KERNEL, ...twin })]).stdout).toContain(
    'Added @7.1: 2 SoCs and 2 boards of Linux 7.1.0',
  );
  run([
    'catalog',
    'add',
    treeOf('wider', { ...KERNEL, [DRIVER]: KERNEL[DRIVER].replace('buswidth = 8', 'buswidth = 16') }),
    '--name',
    'mine',
  ]);
  const originOf = (args, input) => JSON.parse(run(['inspect', ...args, '--json'], input).stdout).origin.id;
  expect(['soc:sm8550', 'soc:sm8550@7.1.0', 'board:wren-one'].map((id) => originOf([id]))).toEqual([
    'sm8550',
    'sm8550@7.1',
    'wren-one@7.1',
  ]);
  expect(run(['diff', 'soc:wren@7.1', 'soc:wren@mine']).stdout).toMatch(/xm_usb0 +buswidth 8.*buswidth 16/);
  expect(originOf(['-'], run(['summary', 'board:wren-one']).stdout)).toBe('wren@7.1');

  run(['export', 'board:wren-one', '-o', join(scratch, 'w.json')]);
  const saved = JSON.parse(readFileSync(join(scratch, 'w.json'), 'utf8'));
  expect(await decodeShare(await encodeShare(saved, catalog), catalog)).toEqual(saved);

  const server = spawn(process.execPath, [COMMAND, 'open', '--port', '0', '--no-browser'], { env });
  const url = String(await once(server.stdout, 'data')).trim();
  const served = await Promise.all(
    ['index.json', 'mine/socs/wren.json'].map(async (path) => (await fetch(`${url}added/${path}`)).json()),
  );
  server.kill();
  expect([served[0].map(({ name }) => name), served[1].id]).toEqual([['7.1', 'mine'], 'wren']);

  expect(run(['catalog', 'add', join(scratch, 'new'), '--name', '../up']).stderr).toContain('cannot name a catalog');
  expect(run(['catalog', 'remove', '..']).stderr).toContain('No added catalog is named ".."');
  run(['catalog', 'remove', '7.1']);
  expect([originOf(['board:wren-one']), run(['inspect', 'soc:sm8550@7.1']).stderr]).toEqual([
    'wren-one@mine',
    expect.stringContaining('No catalog is named 7.1'),
  ]);
});
