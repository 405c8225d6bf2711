import { once } from 'node:events';
import { request } from 'node:http';
import { expect, onTestFinished, vi } from 'vitest';
import { runOn, StandIn } from './device.ts';
import { fixtureFile, open } from './helpers.ts';

const EXYNOS = 'fixtures/exynos4412';
export const workspace = await open(
  fixtureFile('exynos4412/interconnect_graph'),
  fixtureFile('exynos4412/interconnect_summary'),
);

export const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 25 });
export const nodeIn = (line, name) =>
  JSON.parse(line)
    .providers.flatMap(({ nodes }) => nodes)
    .find((node) => node.name === name);

export function standIn(options, recording = EXYNOS) {
  const device = new StandIn(recording, { workspace, ...options });
  onTestFinished(() => device.remove());
  return device;
}

export function start(device, ...args) {
  const run = runOn(device, ...args);
  onTestFinished(() => run.interrupt());
  return run;
}

export async function serving(device, ...args) {
  const run = start(device, 'watch', '--port', '0', '--no-browser', '--interval', '50', ...args);
  await until(() => expect(run.lines).toHaveLength(1));
  const { port, hash } = new URL(run.lines[0]);
  const secret = hash.slice('#watch='.length);
  async function ask(name, body, headers = {}) {
    const asking = request({
      host: '127.0.0.1',
      port,
      path: `/live/${name}`,
      method: body ? 'POST' : 'GET',
      headers: { authorization: `Bearer ${secret}`, ...headers },
    });
    const [response] = await once(asking.end(body && JSON.stringify(body)), 'response');
    return { status: response.statusCode, headers: response.headers, text: (await response.toArray()).join('') };
  }
  return { run, ask, port, hash };
}

export const VOTE = { src: 'bus-display', dst: 'bus-dmc', avg: 1000, peak: 2000 };
