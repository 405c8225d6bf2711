import { generate } from '../../src/testing/generate.ts';
import { inBrowser, median, openInApp, report, untilDrawn } from './harness.ts';

/** The live heap of the page and of its workers, after a collection in each. */
export async function heapMB(session) {
  const { targetInfos } = await session.send('Target.getTargets');
  let bytes = 0;
  for (const { targetId } of targetInfos.filter(({ type }) => type === 'page' || type === 'worker')) {
    const { sessionId } = await session.send('Target.attachToTarget', { targetId, flatten: false });
    const call = (id, method) =>
      new Promise((resolve) => {
        const onMessage = ({ message }) =>
          JSON.parse(message).id === id &&
          (session.off('Target.receivedMessageFromTarget', onMessage), resolve(JSON.parse(message).result));
        session.on('Target.receivedMessageFromTarget', onMessage);
        session.send('Target.sendMessageToTarget', { sessionId, message: JSON.stringify({ id, method }) });
      });
    await call(1, 'HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize = 0 } = await call(2, 'Runtime.getHeapUsage');
    bytes += usedSize + backingStorageSize;
    await session.send('Target.detachFromTarget', { sessionId });
  }
  return bytes / 1e6;
}

/** Runs in the page. Playwright's `setInputFiles` holds on to each input, and so to its whole dialog. */
function chooseFile(input, text) {
  const transfer = new DataTransfer();
  transfer.items.add(new File([text], 'workspace.json'));
  input.files = transfer.files;
  input.dispatchEvent(new Event('change', { bubbles: true }));
}

export async function soak(server, minutes) {
  const texts = ['tree', 'mesh'].map((shape) => JSON.stringify(generate(shape, 1000)));
  const samples = await inBrowser(async (page) => {
    const session = await page.context().newCDPSession(page);
    await page.goto(server.url);
    await untilDrawn(page);
    const heaps = [];
    for (const end = performance.now() + minutes * 60_000; performance.now() < end;) {
      for (const text of texts) {
        await openInApp(page, (input) => input.evaluate(chooseFile, text), 1000);
        const track = await page.locator('.track input').first().boundingBox();
        for (let drag = 0; drag < 3; drag++) {
          await page.mouse.move(track.x + 10, track.y + 8);
          await page.mouse.down();
          await page.mouse.move(track.x + track.width - 10 * drag, track.y + 8, { steps: 30 });
          await page.mouse.up();
        }
      }
      heaps.push(await heapMB(session));
    }
    return heaps;
  });
  // The first fifth is left out: compiled code settles in that time.
  const fifth = Math.ceil(samples.length / 5);
  const [early, late] = [median(samples.slice(fifth, 2 * fifth)), median(samples.slice(-fifth))];
  report(
    `Heap in ${minutes} minutes of drags and loads (${samples.length * 2} loads)`,
    `${early.toFixed(1)} → ${late.toFixed(1)} MB`,
    '',
    'no growth (5%)',
    late <= early * 1.05,
  );
}
