import { inBucket } from '../../core/index.ts';
import { isFromDevice, type BcmDoc } from '../../workspace/index.ts';
import type { Model } from '../loads/model.ts';

export const hasActiveVote = ({ network }: Model, { nodes }: BcmDoc): boolean =>
  network
    .nodesNamed(nodes)
    .some(({ requests }) =>
      requests.some(({ enabled, tag, avg, peak }) => enabled && (avg || peak) && inBucket(tag, 0)),
    );

/** What keepalive does for the BCM of a node, or what its lack does. Undefined while something votes on that BCM. */
export function keepaliveAt(model: Model, node: number): string | undefined {
  const bcm = model.network.providerOf(node).bcms?.find(({ nodes }) => nodes.includes(model.graph.nodeNames[node]));
  const { excerpt, untagged } = model.workspace.origin;
  if (!bcm || excerpt || (untagged && isFromDevice(model.workspace)) || hasActiveVote(model, bcm)) return undefined;
  return bcm.keepalive
    ? `Nothing votes on its BCM, ${bcm.name}. Keepalive holds that at the least vote while the CPUs are awake; without it, it would switch off.`
    : `Nothing votes on its BCM, ${bcm.name}, which has no keepalive, so Linux lets it switch off${model.workspace.booting ? ' after sync_state' : ''}.`;
}
