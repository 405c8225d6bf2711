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

/** The names of a path's first and last node. */
function endsOf({ graph, network }: Model, path: number): string[] {
  const route = graph.routes[path];
  return [route[0], route[route.length - 1]].map((node) => printedName(network.docs[node]));
}

/** One vote for all of some paths with the same ends. */
function voteFor(model: Model, paths: readonly number[]): string {
  const { workspace, loads, network } = model;
  const [src, dst] = endsOf(model, paths[0]);
  const devices = listOf(unique(paths.map((path) => workspace.paths[path].device)));
  const avg = sumOf(paths, (path) => loads.paths.avg[path]);
  const peak = maxOf(paths, (path) => loads.paths.peak[path]);
  const tags = paths.map((path) => network.paths[path]?.tag ?? 0);
  // A tag of 0 stands for every state, so it takes in all the others.
  const tag = tags.includes(0) ? 0 : tags.reduce((all, next) => (all | next) >>> 0);
  return [
    `# ${printable(devices)}${paths.length > 1 ? ` (${paths.length} paths with the same ends, merged)` : ''}`,
    `printf %s ${quoteShell(src)} > src_node`,
    `printf %s ${quoteShell(dst)} > dst_node`,
    'echo 1 > get',
    `echo ${Math.min(avg, U32_MAX)} > avg_bw`,
    `echo ${peak} > peak_bw`,
    `echo ${tag} > tag`,
    'echo 1 > commit',
  ].join('\n');
}

/** Replays the shown scenario through the kernel's test client, which keeps one path for each pair of nodes. */
export function writeShellScript(model: Model): string {
  const { workspace, loads } = model;
  const voting = range(workspace.paths.length).filter((path) => loads.paths.avg[path] || loads.paths.peak[path]);
  const byEnds = groupBy(voting, (path) => JSON.stringify(endsOf(model, path)));
  const blocks = [...byEnds.values()].map((paths) => voteFor(model, paths));
  const heading = [
    '#!/bin/sh -e',
    `# ${printable(`${workspace.title}, scenario "${activeScenario(workspace).name}"`)}`,
    '# Run as root, on a kernel built with INTERCONNECT_ALLOW_WRITE_DEBUGFS. These votes add to those of the drivers.',
    `cd "\${ICC_TEST_CLIENT:-${CLIENT}}" || exit`,
  ].join('\n');
  return `${[heading, ...blocks].join('\n\n')}\n`;
}
