import { catalogOnDisk } from '../../src/command/resources.ts';
import { openNamed } from '../../src/open/named.ts';
import { generate } from '../../src/testing/generate.ts';
import { bestOf } from '../../src/workspace/collections.ts';
import { allNodes } from '../../src/workspace/document.ts';
import { inBrowser, median, ms, openInApp, quantile, report, saveInput, untilDrawn } from './harness.ts';
import { peerPage } from './peer.ts';

const TWO_FRAMES_MS = 2000 / 60;

/** Runs in the page. Reading pixels back makes the canvas finish its raster work, so that counts too. */
function installPixelReader() {
  globalThis.pixelsOf = (canvas, { x, y, width, height }) => {
    const origin = canvas.getBoundingClientRect();
    const { data } = canvas
      .getContext('2d')
      .getImageData(x - origin.x, y - origin.y, Math.max(width, 2), Math.max(height, 2));
    return new Uint32Array(data.buffer).reduce((hash, pixel) => (Math.imul(hash, 31) + pixel) | 0, 0);
  };
}

function inOurs(server, workspace, measure) {
  const file = saveInput('workspace.json', JSON.stringify(workspace));
  return inBrowser(async (page) => {
    await page.addInitScript(installPixelReader);
    await page.goto(server.url);
    await untilDrawn(page);
    await openInApp(page, (input) => input.setInputFiles(file), allNodes(workspace).length);
    await page.waitForTimeout(1500);
    return measure(page);
  });
}

export async function openBoth(server, workspace, measureOurs, measurePeer) {
  const ours = await inOurs(server, workspace, measureOurs);
  const { html, firstRouteLinks } = peerPage(workspace, false);
  server.add('/peer.html', html);
  const peer = await inBrowser(async (page) => {
    await page.addInitScript(installPixelReader);
    await page.goto(`${server.url}/peer.html`);
    await page.waitForFunction(() => globalThis.drawnAt);
    await page.waitForTimeout(1500);
    return measurePeer(page, firstRouteLinks);
  });
  return { ours, peer };
}

/** From restyling the links of one route to the changed pixels. */
const restyleInPeer = (page, links) =>
  page.evaluate(async (selector) => {
    const { cy, pixelsOf } = globalThis;
    const canvas = document.querySelector('[data-id=layer2-node]');
    const edges = cy.$(selector);
    const { x1: x, y1: y, w, h } = edges.renderedBoundingBox();
    const read = () => pixelsOf(canvas, { x, y, width: Math.min(w, 200), height: Math.min(h, 200) });
    const times = [];
    for (let i = 0; i < 20; i++) {
      const began = performance.now();
      edges.style({ 'line-color': i % 2 ? '#2a6fdb' : '#c8261b', width: i % 2 ? 2 : 8 });
      await cy.promiseOn('render');
      read();
      times.push(performance.now() - began);
    }
    return times;
  }, links.join(', '));

/** A real mouse drag. An input counts as shown when the pixels of the path's first node have changed, with that vote or a newer one. */
async function dragWithMouse(page, { src: source, device, name: pathName }, justBefore) {
  await page.getByLabel('Filter consumers').fill(`${device} ${pathName ?? ''}`);
  await page.waitForTimeout(500);
  await page.evaluate((name) => {
    const stage = globalThis.iccscopeProbe.stage();
    const box = globalThis.iccscopeProbe.locate({ kind: 'node', name });
    const log = (globalThis.log = { moves: [], paints: [], intervals: [] });
    let pixels = globalThis.pixelsOf(stage.canvas, box);
    const sliderKBps = () => {
      const [number, unit] = document.querySelector('.track input').getAttribute('aria-valuetext').split(/[ ,]/);
      return Number(number) * (unit === 'GB/s' ? 1e6 : 1e3);
    };
    // The time stamp is when the browser got the move from the mouse. Its vote is read just before the next one.
    addEventListener(
      'pointerrawupdate',
      ({ timeStamp }) => {
        if (log.moves.length) log.moves.at(-1).kBps = sliderKBps();
        if (log.dragging) log.moves.push({ time: timeStamp });
      },
      true,
    );
    stage.afterPaint.add(() => {
      const before = pixels;
      pixels = globalThis.pixelsOf(stage.canvas, box);
      if (pixels !== before) log.paints.push({ time: performance.now(), kBps: stage.scene.loads.paths.avg[0] });
    });
    let last;
    const tick = (time) => {
      if (last && log.dragging) log.intervals.push(time - last);
      last = time;
      requestAnimationFrame(tick);
    };
    requestAnimationFrame(tick);
  }, source);
  const track = await page.locator('.track input').first().boundingBox();
  const moveTo = (share) => page.mouse.move(track.x + track.width * share, track.y + track.height / 2);
  await justBefore?.();
  await moveTo(0.5);
  await page.mouse.down();
  await page.evaluate(() => (globalThis.log.dragging = true));
  for (let i = 0; i < 300; i++) await moveTo(0.5 + 0.4 * Math.abs((i % 40) / 20 - 1));
  const log = await page.evaluate(() => ({ ...globalThis.log }));
  await page.mouse.up();
  const shows = (paint, moves) => moves.some((move) => move.time < paint.time && Math.abs(move.kBps - paint.kBps) <= 1);
  const latencies = log.moves
    .slice(0, -3)
    .map(
      (move, i) => (log.paints.find((paint) => shows(paint, log.moves.slice(i, i + 3)))?.time ?? Infinity) - move.time,
    );
  return { latencies, intervals: log.intervals };
}

export async function largestBoard() {
  const catalog = catalogOnDisk();
  const { socs, boards } = await catalog.index();
  const board = bestOf(boards, ({ soc }) => socs.find(({ id }) => id === soc).nodes);
  return { board, loaded: await openNamed(`board:${board.id}`, catalog) };
}

/** The drag begins while a sweep over every use case is under way. */
async function dragWhileSolving(page, path) {
  await page.getByRole('button', { name: 'Review', exact: true }).click();
  await page.getByRole('button', { name: 'Sweep', exact: true }).click();
  await page.getByRole('list', { name: 'Breaking points' }).waitFor();
  return dragWithMouse(page, path, () => page.getByLabel('All use cases').check());
}

export async function sliderOnLargestBoard(server) {
  const { board, loaded } = await largestBoard();
  const first = loaded.paths.find(
    ({ device, dst }) => dst === 'ebi' && !loaded.consumers.find((each) => each.device === device).disabled,
  );
  const votes = Object.fromEntries(loaded.paths.map(({ id }) => [id, { avg: 50_000, peak: 100_000 }]));
  const workspace = {
    ...loaded,
    paths: [first, ...loaded.paths.filter((path) => path !== first)],
    scenarios: [{ name: 'busy', votes }],
  };
  const { ours, peer } = await openBoth(server, workspace, (page) => dragWithMouse(page, first), restyleInPeer);
  const p95 = quantile(ours.latencies, 0.95);
  const dropped = ours.intervals.filter((interval) => interval > 25).length;
  report(
    `Slider to pixel, 95th percentile, ${board.id}`,
    `${ms(p95)} (${ours.latencies.length} inputs)`,
    `Cytoscape.js restyle ${ms(quantile(peer, 0.95))}`,
    'level, within 10%',
    p95 <= 1.1 * quantile(peer, 0.95),
  );
  report('Dropped frames in that drag', `${dropped} of ${ours.intervals.length}`, '', 'none', dropped === 0);
  const scenarios = Array.from({ length: 200 }, (_, at) => ({ name: `busy ${at}`, votes }));
  const solving = await inOurs(server, { ...workspace, scenarios }, (page) => dragWhileSolving(page, first));
  const slowed = quantile(solving.latencies, 0.95);
  report('The same, begun while a sweep runs', ms(slowed), '', 'two frames', slowed <= TWO_FRAMES_MS);
}

/** The slider jumps across saturation and back, and each time the clock runs until the source's card has changed colour. */
async function dragAcrossSaturation(page, { src: source, device }) {
  await page.getByLabel('Filter consumers').fill(device);
  await page.waitForTimeout(500);
  return page.evaluate(async (name) => {
    const stage = globalThis.iccscopeProbe.stage();
    const box = globalThis.iccscopeProbe.locate({ kind: 'node', name });
    const slider = document.querySelector('.track input');
    const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set;
    slider.dispatchEvent(new PointerEvent('pointerdown', { bubbles: true }));
    // A press lights the route, and that change of pixels is not the vote's.
    await new Promise((resolve) => setTimeout(resolve, 500));
    const times = [];
    let pixels = globalThis.pixelsOf(stage.canvas, box);
    for (let i = 0; i < 60; i++) {
      const began = performance.now();
      setValue.call(slider, i % 2 ? 20 : 195);
      slider.dispatchEvent(new Event('input', { bubbles: true }));
      await new Promise((resolve, reject) => {
        setTimeout(() => reject(new Error(`Jump ${i} changed no pixel of ${name}.`)), 10_000);
        const check = () => {
          const now = globalThis.pixelsOf(stage.canvas, box);
          if (now === pixels) return;
          pixels = now;
          stage.afterPaint.delete(check);
          resolve();
        };
        stage.afterPaint.add(check);
      });
      times.push(performance.now() - began);
    }
    slider.dispatchEvent(new PointerEvent('pointerup', { bubbles: true }));
    return times;
  }, source);
}

/** The same flight for both: from the fitted view in to 40 times that and back out, panning all the way. */
const fly = (page) =>
  page.evaluate(async () => {
    const { cy, iccscopeProbe, pixelsOf } = globalThis;
    const stage = iccscopeProbe?.stage();
    const canvas = stage?.canvas ?? document.querySelector('[data-id=layer2-node]');
    const STEPS = 60;
    const began = performance.now();
    for (let i = 0; i < STEPS; i++) {
      const factor = 40 ** ((i < STEPS / 2 ? 2 : -2) / STEPS);
      if (stage) {
        stage.camera.zoomBy(factor);
        stage.camera.panBy(i % 20 < 10 ? 8 : -8, 0);
        await new Promise((resolve) =>
          stage.afterPaint.add(function once() {
            stage.afterPaint.delete(once);
            resolve();
          }),
        );
      } else {
        cy.zoom({ level: cy.zoom() * factor, renderedPosition: { x: cy.width() / 2, y: cy.height() / 2 } });
        cy.panBy({ x: i % 20 < 10 ? 8 : -8, y: 0 });
        await cy.promiseOn('render');
      }
      pixelsOf(canvas, { x: 700, y: 300, width: 2, height: 2 });
    }
    return (STEPS * 1000) / (performance.now() - began);
  });

export async function largeGraph(server, shape, size) {
  const workspace = generate(shape, size);
  const { ours, peer } = await openBoth(
    server,
    workspace,
    async (page) => ({ frame: median(await dragAcrossSaturation(page, workspace.paths[0])), fps: await fly(page) }),
    async (page, links) => ({ frame: median(await restyleInPeer(page, links)), fps: await fly(page) }),
  );
  const judged = size === 10_000;
  const times = (ratio) => `${ratio.toFixed(1)}×`;
  report(
    `Frame in a drag, ${shape} ${size}`,
    ms(ours.frame),
    `Cytoscape.js ${ms(peer.frame)} (${times(peer.frame / ours.frame)})`,
    judged ? '14×' : '',
    judged ? peer.frame >= 14 * ours.frame : undefined,
  );
  report(
    `Pan and zoom, ${shape} ${size}`,
    `${ours.fps.toFixed(0)} fps`,
    `Cytoscape.js ${peer.fps.toFixed(1)} fps (${times(ours.fps / peer.fps)})`,
    judged ? '30 fps and 5×' : '',
    judged ? ours.fps >= 30 && ours.fps >= 5 * peer.fps : undefined,
  );
}
