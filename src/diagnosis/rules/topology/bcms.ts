import type { Model } from '../../../analysis/index.ts';
import { allBcms, isFromDevice, type BcmDoc, type NodeDoc } from '../../../workspace/index.ts';
import { placeOf, type Rule } from '../../rule.ts';

interface SourceBcm {
  bcm: BcmDoc;
  /** Those of its nodes that are registered. */
  nodes: NodeDoc[];
}

/** Each BCM of a driver's source once, though two providers may share it. */
export function bcmsInSource({ workspace, network }: Model): SourceBcm[] {
  if (isFromDevice(workspace)) return [];
  const listed = allBcms(network);
  const distinct = new Map(listed.map((bcm) => [`${bcm.name} ${bcm.line}`, bcm]));
  return [...distinct.values()]
    .filter(({ file }) => file)
    .map((bcm) => ({ bcm, nodes: bcm.nodes.flatMap((name) => network.docs[network.indexOf.get(name) ?? -1] ?? []) }));
}

export const emptyBcm: Rule<SourceBcm> = {
  id: 'empty-bcm',
  severity: 'warning',
  explanation: 'A BCM has no nodes and no keepalive, so no vote ever reaches it.',
  check({ bcm }) {
    // With keepalive it is there to hold a clock on, which needs no node.
    if (bcm.nodes.length || bcm.keepalive || bcm.ignoredNodes) return [];
    return {
      subjects: [bcm.name],
      message: `BCM ${bcm.name} has no nodes, so no vote ever reaches it.`,
      advice: 'List the nodes that it clocks, or remove it.',
      ...placeOf(bcm),
    };
  },
};

export const noWidth: Rule<SourceBcm> = {
  id: 'no-width',
  severity: 'warning',
  explanation: 'A node that is voted through a BCM has no buswidth, which the driver divides its vote by.',
  check({ bcm, nodes }) {
    if (bcm.enableMask) return [];
    return nodes
      .filter(({ buswidth }) => !buswidth)
      .map((node) => ({
        subjects: [node.name, bcm.name],
        message: `${node.name} is voted through BCM ${bcm.name} but has no buswidth, which its vote is divided by.`,
        advice: 'Set .buswidth and .channels.',
        ...placeOf(node),
      }));
  },
};
