// Installs what a fresh clone lacks: the packages, and with --browser a Chromium for the tests.
import { execSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { findChromium } from './browser.js';

const run = (command) => execSync(command, { stdio: 'inherit' });
const installed = 'node_modules/.package-lock.json';

// `npm install` writes the lock file last, so right after one the packages would always look stale.
const isStale = () =>
  process.env.npm_lifecycle_event !== 'prepare' && statSync(installed).mtimeMs < statSync('package-lock.json').mtimeMs;

if (!existsSync(installed) || isStale()) {
  // Scripts inherit the options of the npm that runs them, as under `npm install -g` or `npm pack --dry-run`.
  const local = '--global=false --location=project --prefix=. --dry-run=false';
  // `npm pack` prints the file's name, and nothing else may join it.
  execSync(`npm ci ${local} --include=dev --ignore-scripts --no-audit --no-fund`, { stdio: ['ignore', 2, 2] });
}

if (process.argv.includes('--browser') && !findChromium()) {
  const canUseApt = process.getuid?.() === 0 && existsSync('/usr/bin/apt-get');
  run(canUseApt ? 'apt-get update -qq && apt-get install -y -qq chromium' : 'npx playwright install chromium');
}
