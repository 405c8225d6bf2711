import type { Model } from '../../../analysis/index.ts';
import { range } from '../../../workspace/index.ts';
import type { Rule } from '../../rule.ts';

export const staleCapture: Rule<Model> = {
  id: 'stale-capture',
  severity: 'warning',
  explanation: 'A captured node differs from what its own requests add up to, so the capture cannot be trusted there.',
  check(model) {
    const { network } = model;
    const { origin } = model.workspace;
    if (origin.kind !== 'capture') return [];
    return range(network.nodes.length).flatMap((node) => {
      const captured = network.capturedAt(node);
      // Without rows there is nothing to differ from, and under a floor the rows do not decide the reading.
      if (!captured || !network.nodePaths[node].length || network.nodes[node].floor || model.isFloored(node)) return [];
      // In an excerpt, the rows that are left out may make up the difference.
      if (origin.excerpt && captured.requestedAvg <= captured.avg && captured.requestedPeak <= captured.peak) return [];
      return {
        subjects: [captured.name],
        message: `${captured.name} reads ${captured.avg} / ${captured.peak} kB/s, but its requests add up to ${captured.requestedAvg} / ${captured.requestedPeak}.`,
        advice:
          'Capture again: a vote changed during the read, rows were cut, or this kernel has its own floor or aggregation.',
      };
    });
  },
};
