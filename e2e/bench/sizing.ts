import { forEachScenario } from '../../src/analysis/loads/model.ts';
import { fit } from '../../src/designs/sizing/fit.ts';
import { buildDesign } from '../../src/designs/build/build.ts';
import { readDesign } from '../../src/designs/format/yaml.ts';
import { range } from '../../src/workspace/collections.ts';
import { allNodes } from '../../src/workspace/document.ts';
import { seededRandom } from '../../src/workspace/random.ts';
import { median, ms, report } from './harness.ts';

/** 16 buses of 10 devices each, and 20 use cases in which every device has traffic. */
function largeDesign() {
  const random = seededRandom(1);
  const buses = range(16).map((bus) => [`bus${bus}`, range(10).map((device) => `dev${bus}_${device}`)]);
  const flow = (device) =>
    `    ${device}: { avg: ${Math.ceil(random() * 300)} MB/s, peak: ${Math.ceil(random() * 900)} MB/s }`;
  return [
    'providers:',
    ...buses.map(([bus]) => `  ${bus}: { clock: 200 MHz, width: 8 }`),
    '  main: { clock: 800 MHz, width: 16 }',
    '  ddr: { memory: LPDDR5-6400, bits: 16, controllers: 4, efficiency: 70% }',
    'connections:',
    ...buses.map(([bus, devices]) => `  - ${devices.join(', ')} -> ${bus} -> main -> ddr`),
    'use cases:',
    ...range(20).flatMap((index) => [`  case${index}:`, ...buses.flatMap(([, devices]) => devices.map(flow))]),
  ].join('\n');
}

export function solver() {
  const design = buildDesign(readDesign(largeDesign(), ''), '');
  const time = (run) =>
    range(9).map(() => {
      const began = performance.now();
      run();
      return performance.now() - began;
    });
  const ours = time(() => fit(design));
  const peer = median(time(() => forEachScenario(design, () => undefined)));
  report(
    `Fit, ${allNodes(design).length} nodes, ${design.paths.length} paths and 20 use cases`,
    `${ms(median(ours))}, and ${ms(ours[0])} the first time`,
    `A full model of each use case: ${ms(peer)}`,
    '100 ms',
    Math.max(median(ours), ours[0]) <= 100,
  );
}
