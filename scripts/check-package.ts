// Packs the built project, installs it outside the checkout, and uses it as its users would.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const folder = mkdtempSync(join(tmpdir(), 'iccscope-package-'));
const bin = join(folder, 'node_modules/.bin/iccscope');
const run = (command: string, ...args: string[]): string =>
  execFileSync(command, args, { cwd: folder, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

function install(): void {
  const packed = run('npm', 'pack', '--silent', '--ignore-scripts', resolve('.')).trim().split('\n').at(-1);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  run('npm', 'install', '--no-audit', '--no-fund', `./${packed}`);
}

/** npm builds a git dependency in a bare clone, and under `-g` it installs none of that clone's packages. */
function checkGlobalInstallFromGit(): void {
  const [repository, prefix] = [join(folder, 'repository'), join(folder, 'global')];
  cpSync('.', repository, { recursive: true, filter: (path) => !['.git', 'node_modules', 'dist'].includes(path) });
  const git = (...args: string[]): string => run('git', '-C', repository, ...args);
  git('init', '--quiet');
  git('add', '.');
  git('-c', 'user.name=iccscope', '-c', 'user.email=', 'commit', '--quiet', '--no-gpg-sign', '--message=Copy');
  run('npm', 'install', '-g', '--install-links', '--prefix', prefix, `git+${pathToFileURL(repository).href}`);
  assert.match(run(join(prefix, 'bin/iccscope'), 'catalog', 'thinkpad'), /ThinkPad X13s/);
}

function checkExports(): void {
  const signatures = { png: 'PNG', svg: '>qns_llcc<', html: '<script' };
  for (const [extension, signature] of Object.entries(signatures)) {
    run(bin, 'export', 'board:sm8550-qrd', '-o', `out.${extension}`);
    assert.ok(readFileSync(join(folder, `out.${extension}`), 'latin1').includes(signature), extension);
  }
}

async function checkServer(): Promise<void> {
  const server = spawn(bin, ['--no-browser', '--port', '0'], { cwd: folder, stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const address = String(await once(server.stdout, 'data', { signal: AbortSignal.timeout(30_000) })).trim();
    const get = async (path: string): Promise<string> => (await fetch(new URL(path, address))).text();
    assert.match(await get('/'), /<title>iccscope/);
    assert.match(await get('/catalog/index.json'), /ThinkPad X13s/);
  } finally {
    server.kill();
  }
}

/** Each example of the library's page must compile in strict mode, and print what its `// prints` comments say. */
function checkLibraryExamples(): void {
  const examples = [...readFileSync('docs/library.md', 'utf8').matchAll(/^```ts\n(.*?)^```/gms)];
  assert.ok(examples.length > 0);
  examples.forEach(([, code], i) => {
    writeFileSync(join(folder, `example${i}.ts`), code);
    const tsc = resolve('node_modules/typescript/bin/tsc');
    run(process.execPath, tsc, '--strict', '--module', 'nodenext', '--target', 'es2023', `example${i}.ts`);
    const expected = [...code.matchAll(/\/\/ prints (.*)/g)].map(([, line]) => line);
    assert.deepEqual(run(process.execPath, `example${i}.js`).trim().split('\n'), expected);
  });
}

try {
  install();
  checkExports();
  await checkServer();
  checkLibraryExamples();
  checkGlobalInstallFromGit();
  console.log('The package installs from a file and from git, serves, exports and works as a typed library.');
} finally {
  rmSync(folder, { recursive: true });
}
