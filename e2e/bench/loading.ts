import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { findOnPath } from '../../scripts/browser.js';
import { Model } from '../../src/analysis/loads/model.ts';
import { catalogOnDisk } from '../../src/command/resources.ts';
import { printGraph, printSummary } from '../../src/export/debugfs.ts';
import { openNamed } from '../../src/open/named.ts';
import { FIRST_SCREEN } from '../../src/page/state/first-screen.ts';
import { generate, generateTrace } from '../../src/testing/generate.ts';
import { sumOf } from '../../src/workspace/collections.ts';
import {
  inBrowser,
  median,
  ms,
  openInApp,
  rendererPeakMB,
  report,
  saveInput,
  scratch,
  timeCommand,
  timeProcess,
  untilDrawn,
} from './harness.ts';
import { peerPage } from './peer.ts';

function captureOf(shape, size) {
  const { network } = new Model(generate(shape, size));
  return [
    saveInput(`${shape}-${size}.graph`, printGraph(network)),
    saveInput(`${shape}-${size}.summary`, printSummary(network)),
  ];
}

/** Runs in the page: notes when the graph has been painted and the sliders are there. */
function noteWhenUsable() {
  const watch = setInterval(() => {
    const stage = globalThis.iccscopeProbe?.stage();
    if (!stage) return;
    clearInterval(watch);
    const painted = () => {
      if (!document.querySelector('.track input')) return stage.invalidate();
      stage.canvas.getContext('2d').getImageData(0, 0, 1, 1);
      globalThis.drawnAt ??= performance.now();
    };
    stage.afterPaint.add(painted);
    stage.invalidate();
  }, 4);
}

export async function pageLoad(server) {
  server.add('/peer.html', peerPage(await openNamed(FIRST_SCREEN, catalogOnDisk()), true).html);
  const load = (path) =>
    inBrowser(async (page) => {
      await page.addInitScript(noteWhenUsable);
      server.served.length = 0;
      await page.goto(server.url + path, { waitUntil: 'commit' });
      const time = await (await page.waitForFunction(() => globalThis.drawnAt, null, { polling: 100 })).jsonValue();
      const usableAt = time + (await page.evaluate(() => performance.timeOrigin));
      return {
        time,
        // The build's picture is all the content that the page has before its scripts run.
        picture: await page.evaluate(() => performance.getEntriesByName('first-contentful-paint')[0]?.startTime),
        kB:
          sumOf(
            server.served.filter(({ path: file, at }) => file.endsWith('.js') && at <= usableAt),
            ({ bytes }) => bytes,
          ) / 1000,
      };
    });
  const [ours, peer] = [[], []];
  for (let run = 0; run < 21; run++) {
    ours.push(await load('/'));
    peer.push(await load('/peer.html'));
  }
  const [ourTime, peerTime] = [ours, peer].map((runs) => median(runs.map(({ time }) => time)));
  const picture = median(ours.map((run) => run.picture));
  report(
    'First picture, cold',
    ms(picture),
    `Cytoscape.js ${ms(peerTime)} (${(peerTime / picture).toFixed(1)}×)`,
    '2×',
    peerTime >= 2 * picture,
  );
  report(
    'Page load until the sliders work, cold',
    ms(ourTime),
    `Cytoscape.js ${ms(peerTime)} (${(peerTime / ourTime).toFixed(1)}×)`,
    '1.5×',
    peerTime >= 1.5 * ourTime,
  );
  report(
    'Gzipped script before then',
    `${median(ours.map(({ kB }) => kB)).toFixed(0)} kB`,
    `Cytoscape.js ${peer[0].kB.toFixed(0)} kB`,
    '250 kB',
    ours[0].kB <= 250,
  );
}

export function toSvg(shape) {
  const files = captureOf(shape, 10_000);
  const ours = timeCommand(['export', ...files, '--unfold', '-o', join(scratch, 'out.svg')]);
  const dot = findOnPath(['dot']) && timeProcess('dot', ['-Tsvg', files[0]]);
  const peer = dot
    ? `dot ${dot.timedOut ? 'stopped after ' : ''}${ms(dot.ms)} (${dot.timedOut ? 'over ' : ''}${(dot.ms / ours.ms).toFixed(1)}×)`
    : 'Graphviz is not installed';
  report(
    `Graph and summary to SVG, ${shape} 10000`,
    `${ms(ours.ms)}, ${ours.peakMB.toFixed(0)} MB`,
    peer,
    '5×',
    dot ? dot.ms >= 5 * ours.ms : undefined,
  );
}

/**
 * Opens files in the page, and watches the main thread from the choice of the files until a second after they are drawn.
 * They count as drawn at that many `nodes`, or once there is a control with that `label`.
 */
const loadInPage = (server, files, { nodes, label }, then) =>
  inBrowser(async (page, browser) => {
    await page.goto(server.url);
    await untilDrawn(page);
    await page.evaluate(() => {
      globalThis.longest = 0;
      new PerformanceObserver((list) =>
        list.getEntries().forEach(({ duration }) => (globalThis.longest = Math.max(globalThis.longest, duration))),
      ).observe({ type: 'longtask' });
    });
    const choose = async (input) => {
      await input.setInputFiles(files);
      if (label)
        await page.waitForFunction((name) => !!document.querySelector(`[aria-label="${name}"]`), label, {
          polling: 20,
        });
    };
    const time = await openInApp(page, choose, nodes);
    await page.waitForTimeout(1000);
    return {
      time,
      longest: await page.evaluate(() => globalThis.longest),
      peakMB: await rendererPeakMB(browser),
      more: await then?.(page),
    };
  });

const describeTask = (longest) => (longest ? ms(longest) : 'under 50 ms');

export async function scaling(server, shape) {
  const run = (size) =>
    loadInPage(server, [saveInput('workspace.json', JSON.stringify(generate(shape, size)))], { nodes: size });
  const [small, large] = [await run(1000), await run(10_000)];
  const capture = await loadInPage(server, captureOf(shape, 10_000), { nodes: 10_000 });
  const longest = Math.max(large.longest, capture.longest);
  report(`Longest main-thread task while loading, ${shape} 10000`, describeTask(longest), '', '100 ms', longest <= 100);
  report(
    `Load in the page, ${shape} 1000 → 10000`,
    `${ms(small.time)} → ${ms(large.time)} (${(large.time / small.time).toFixed(1)}×)`,
    '',
    '12×',
    large.time <= 12 * small.time,
  );
  const peak = Math.max(large.peakMB, capture.peakMB);
  report(
    `Peak memory of the page, ${shape} 1000 → 10000`,
    `${small.peakMB.toFixed(0)} → ${peak.toFixed(0)} MB`,
    '',
    '12×, and 500 MB',
    peak <= 12 * small.peakMB && peak < 500,
  );
}

const SCRUBBER = 'Moment of the trace';

/** From moving the scrubber to the next painted frame, near the start and near the end. */
const timeSeeks = (page) =>
  page.getByLabel(SCRUBBER).evaluate(async (slider) => {
    const stage = globalThis.iccscopeProbe.stage();
    const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set;
    const times = [[], []];
    for (let i = 0; i < 40; i++) {
      const began = performance.now();
      setValue.call(slider, i % 2 ? slider.max - i : i);
      slider.dispatchEvent(new Event('input', { bubbles: true }));
      await new Promise((resolve) => stage.afterPaint.add(resolve));
      times[i % 2].push(performance.now() - began);
      await new Promise((resolve) => setTimeout(resolve, 60));
    }
    return times;
  });

export async function millionEvents(server) {
  const file = join(scratch, 'trace');
  const descriptor = openSync(file, 'w');
  for (const chunk of generateTrace(new Model(await openNamed('board:sm8550-qrd', catalogOnDisk())), 1_000_000))
    writeSync(descriptor, chunk);
  closeSync(descriptor);
  const awk = timeProcess('awk', [
    '$5 == "icc_set_bw:" { last[$8] = $11 } END { for (node in last) print node, last[node] }',
    file,
  ]);
  const command = timeCommand(['inspect', file]);
  const { time, peakMB, longest, more } = await loadInPage(server, [file], { label: SCRUBBER }, timeSeeks);
  report(
    'A million trace events, in the page',
    `${ms(time)}, ${peakMB.toFixed(0)} MB`,
    `awk, last value of each node: ${ms(awk.ms)} (${(time / awk.ms).toFixed(1)}×)`,
    '4× awk, and 500 MB',
    time <= 4 * awk.ms && peakMB < 500,
  );
  report(
    'The same, in the command',
    `${ms(command.ms)}, ${command.peakMB.toFixed(0)} MB`,
    '',
    '5 s and 500 MB',
    command.ms < 5000 && command.peakMB < 500,
  );
  report('Longest main-thread task while loading them', describeTask(longest), '', '100 ms', longest <= 100);
  const [early, late] = more.map(median);
  report('Seek to the start, and to the end', `${ms(early)}, ${ms(late)}`, '', 'no replay', late < 2 * early);
}
