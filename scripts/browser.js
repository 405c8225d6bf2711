import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function findOnPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** The browser named by CHROMIUM, or one on the PATH. Undefined leaves the choice to Playwright. */
export const findChromium = () => process.env.CHROMIUM ?? findOnPath(['chromium', 'chromium-browser', 'google-chrome']);

export const launchOptions = () => ({
  executablePath: findChromium(),
  args: ['--disable-background-networking', '--disable-component-update'],
});
