// Takes the README's picture from the built app.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chromium } from '@playwright/test';
import { launchOptions } from './browser.js';

const server = spawn(process.execPath, ['dist/node/iccscope.js', '--no-browser', '--port', '0']);
const browser = await chromium.launch(launchOptions());
try {
  const address = String(await once(server.stdout, 'data')).trim();
  const page = await browser.newPage({ viewport: { width: 1600, height: 900 }, colorScheme: 'light' });
  await page.goto(address);
  await page.getByRole('table', { name: 'Requests' }).waitFor();
  await page.waitForFunction(() => globalThis.iccscopeProbe?.isCurrent());
  await page.evaluate(() => document.fonts.ready);
  await page.screenshot({ path: 'docs/screenshot.png' });
} finally {
  await browser.close();
  server.kill();
}
