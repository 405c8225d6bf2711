import type { Model } from '../analysis/index.ts';
import { U32_MAX } from '../core/index.ts';
import {
  activeScenario,
  groupBy,
  listOf,
  maxOf,
  printable,
  printedName,
  range,
  sumOf,
  unique,
} from '../workspace/index.ts';
import { quoteShell } from './escape.ts';

const CLIENT = '/sys/kernel/debug/interconnect/test_client';

/** Replays the shown scenario through the kernel's test client, which keeps one path for each pair of nodes. */
export function writeShellScript({ workspace, graph, loads, network }: Model): string {
  const voting = range(workspace.paths.length).filter((path) => loads.paths.avg[path] || loads.paths.peak[path]);
  const endsOf = (path: number): string[] =>
    [graph.routes[path][0], graph.routes[path][graph.routes[path].length - 1]].map((node) =>
      printedName(network.docs[node]),
    );
  const blocks = [...groupBy(voting, (path) => JSON.stringify(endsOf(path))).values()].map((paths) => {
    const [src, dst] = endsOf(paths[0]);
    const tags = paths.map((path) => network.paths[path]?.tag ?? 0);
    const devices = listOf(unique(paths.map((path) => workspace.paths[path].device)));
    return [
      `# ${printable(devices)}${paths.length > 1 ? ` (${paths.length} paths with the same ends, merged)` : ''}`,
      `printf %s ${quoteShell(src)} > src_node`,
      `printf %s ${quoteShell(dst)} > dst_node`,
      'echo 1 > get',
      `echo ${Math.min(
        sumOf(paths, (path) => loads.paths.avg[path]),
        U32_MAX,
      )} > avg_bw`,
      `echo ${maxOf(paths, (path) => loads.paths.peak[path])} > peak_bw`,
      `echo ${tags.includes(0) ? 0 : tags.reduce((all, tag) => (all | tag) >>> 0)} > tag`,
      'echo 1 > commit',
    ].join('\n');
  });
  const heading = [
    '#!/bin/sh -e',
    `# ${printable(`${workspace.title}, scenario "${activeScenario(workspace).name}"`)}`,
    '# Run as root, on a kernel built with INTERCONNECT_ALLOW_WRITE_DEBUGFS. These votes add to those of the drivers.',
    `cd "\${ICC_TEST_CLIENT:-${CLIENT}}" || exit`,
  ].join('\n');
  return `${[heading, ...blocks].join('\n\n')}\n`;
}
