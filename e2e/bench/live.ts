import { setTimeout as sleep } from 'node:timers/promises';
import { runOn, StandIn } from '../../src/testing/device.ts';
import { fixtureFile, open } from '../../src/testing/helpers.ts';
import { seededRandom } from '../../src/workspace/random.ts';
import { inBrowser, median, report, untilDrawn } from './harness.ts';
import { peerPage } from './peer.ts';
import { heapMB } from './soak.ts';

const EVENTS_A_SECOND = 10_000;
const SECONDS = 20;
const PRINT_HEAP = `--expose-gc --import=data:text/javascript,process.on('SIGUSR2',()=>{gc();const{heapUsed:h,external:e}=process.memoryUsage();console.error('heap',h+e)})`;

const capture = () => open(fixtureFile('sm8550/interconnect_graph'), fixtureFile('sm8550/interconnect_summary'));

/** An SM8550 behind sshd on loopback, on which every path votes at random. */
async function withBusyDevice(use) {
  const device = new StandIn('fixtures/sm8550', { workspace: await capture() });
  device.variables = { NODE_OPTIONS: PRINT_HEAP };
  await device.startSshd();
  const run = runOn(device, 'watch', '--ssh', 'board', '--port', '0', '--no-browser');
  const [paths, random, sent] = [device.network.paths.filter(Boolean), seededRandom(1), { events: 0, bytes: 0 }];
  const timers = [];
  try {
    while (!run.lines.length) await sleep(50);
    const began = performance.now();
    const emit = () => {
      const events = [];
      while (sent.events + events.length < ((performance.now() - began) / 1000) * EVENTS_A_SECOND)
        events.push(
          ...device.call(
            paths[Math.floor(random() * paths.length)],
            Math.floor(random() * 4e5),
            Math.floor(random() * 2e6),
          ),
        );
      const text = events.join('');
      device.emit(text);
      sent.events += events.length;
      sent.bytes += text.length;
    };
    timers.push(
      setInterval(emit, 10),
      setInterval(() => device.updateSummary(), 250),
    );
    const stop = () => timers.forEach(clearInterval);
    return await inBrowser(async (page) => {
      await page.goto(run.lines[0]);
      await untilDrawn(page);
      await page.locator('.plot canvas').waitFor();
      return use({ page, run, sent, stop });
    });
  } finally {
    timers.forEach(clearInterval);
    await run.interrupt();
    device.remove();
  }
}

/** Runs in the page: the frames of some seconds, and in how many of them the loads were new. */
async function countFrames(seconds) {
  const [began, counts] = [performance.now(), { frames: 0, fresh: 0 }];
  for (let before; performance.now() - began < seconds * 1000; counts.frames++) {
    await new Promise(requestAnimationFrame);
    const now = globalThis.iccscopeProbe?.stage().scene?.loads ?? globalThis.restyled;
    counts.fresh += now !== before;
    before = now;
  }
  return { frames: counts.frames / seconds, fresh: counts.fresh / seconds };
}

export async function liveFrames(server) {
  const ours = await withBusyDevice(async ({ page, run, sent, stop }) => {
    await sleep(5000);
    const counts = await page.evaluate(countFrames, SECONDS);
    stop();
    await sleep(500);
    const headers = { authorization: `Bearer ${run.lines[0].split('=')[1]}` };
    const { trace } = await (await fetch(new URL('/live/recording', run.lines[0]), { headers })).json();
    return { ...counts, lost: sent.events - trace.eventCount };
  });
  server.add('/peer.html', peerPage(await capture(), false).html);
  const peer = await inBrowser(async (page) => {
    await page.goto(`${server.url}/peer.html`);
    await page.waitForFunction(() => globalThis.drawnAt);
    await page.evaluate((every) => {
      const restyle = () =>
        globalThis.cy.batch(() =>
          globalThis.cy.edges().forEach((edge) => void edge.style('width', 1 + Math.random() * 6)),
        );
      setInterval(() => (restyle(), (globalThis.restyled = {})), every);
    }, 1000 / ours.fresh);
    return page.evaluate(countFrames, SECONDS);
  });
  report(
    'Watching 10,000 events a second over ssh',
    `${ours.frames.toFixed(1)} frames a second, ${ours.fresh.toFixed(0)} with new votes; ${ours.lost} events lost`,
    `Cytoscape.js, only restyling its links as often: ${peer.frames.toFixed(1)}`,
    '60',
    ours.frames >= 59 && !ours.lost,
  );
}

export function liveMemory(minutes) {
  return withBusyDevice(async ({ page, run, sent }) => {
    const session = await page.context().newCDPSession(page);
    const heaps = { page: [], command: [] };
    for (const end = performance.now() + minutes * 60_000; performance.now() < end;) {
      run.child.kill('SIGUSR2');
      await sleep(5000);
      heaps.page.push(await heapMB(session));
      heaps.command.push(Number([...run.errors.matchAll(/heap (\d+)/g)].at(-1)[1]) / 1e6);
    }
    for (const [name, samples] of Object.entries(heaps)) {
      // The recording fills in the first fifth.
      const fifth = Math.ceil(samples.length / 5);
      const [early, late] = [median(samples.slice(fifth, 2 * fifth)), median(samples.slice(-fifth))];
      const text = `The trace as text: ${(sent.bytes / 1e6).toFixed(0)} MB`;
      report(
        `Heap of the ${name} in ${minutes} minutes of that`,
        `${early.toFixed(1)} → ${late.toFixed(1)} MB`,
        text,
        'no growth (5%)',
        late <= early * 1.05,
      );
    }
  });
}
