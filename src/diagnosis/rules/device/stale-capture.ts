import { range } from '../../../workspace/index.ts';
import type { Rule } from '../../finding.ts';

export const staleCapture: Rule = (model) =>
  range(model.workspace.origin.kind === 'capture' ? model.network.nodes.length : 0).flatMap((node) => {
    const captured = model.network.capturedAt(node);
    // Without rows there is nothing to differ from, and under a floor the rows do not decide the reading.
    if (!captured || !model.network.nodePaths[node].length || model.network.nodes[node].floor || model.isFloored(node))
      return [];
    // In an excerpt, the rows that are left out may make up the difference.
    if (
      model.workspace.origin.excerpt &&
      captured.requestedAvg <= captured.avg &&
      captured.requestedPeak <= captured.peak
    )
      return [];
    return {
      rule: 'stale-capture',
      severity: 'warning',
      subjects: [captured.name],
      message: `${captured.name} reads ${captured.avg} / ${captured.peak} kB/s, but its requests add up to ${captured.requestedAvg} / ${captured.requestedPeak}.`,
      advice:
        'Capture again: a vote changed during the read, rows were cut, or this kernel has its own floor or aggregation.',
    };
  });
