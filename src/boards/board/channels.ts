import { memoryOf } from '../../analysis/index.ts';
import type { SummaryNode } from '../../read/index.ts';
import { allNodes, maxOf, type Workspace } from '../../workspace/index.ts';

/** Tegra234 has no more, so a larger factor is something else. */
const MOST_CHANNELS = 16;

const scaledBy = (workspace: Workspace, channels: number | undefined): Workspace =>
  channels && allNodes(workspace).some(({ peakScale }) => peakScale && peakScale !== channels)
    ? {
        ...workspace,
        providers: workspace.providers.map((provider) => ({
          ...provider,
          nodes: provider.nodes.map((node) => (node.peakScale ? { ...node, peakScale: channels } : node)),
        })),
      }
    : workspace;

/** Tegra234 multiplies a CPU's peak by the memory channels that are enabled, which it reads from the hardware. A module's memory tells them. */
export const withChannelsOfModule = (workspace: Workspace): Workspace =>
  scaledBy(workspace, memoryOf(workspace)?.channels);

/** A summary shows the factor itself. */
export function withChannelsAsRead(workspace: Workspace, rows: readonly SummaryNode[]): Workspace {
  const scaled = new Set(allNodes(workspace).flatMap(({ name, peakScale }) => (peakScale ? name : [])));
  const factors = rows
    .filter(({ name }) => scaled.has(name))
    .map(({ peak, requests }) => peak / maxOf(requests, (request) => request.peak));
  return scaledBy(
    workspace,
    factors.find((factor) => Number.isInteger(factor) && factor >= 1 && factor <= MOST_CHANNELS),
  );
}
