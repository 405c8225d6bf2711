import { formatBandwidth, isMemory, plural, range } from '../../../workspace/index.ts';
import type { Rule } from '../../finding.ts';

/** The totals in a trace's events include the votes that were cast before it began. */
export const unexplainedLoad: Rule = (model) => {
  const { workspace, network } = model;
  const hidden = range(workspace.origin.kind === 'trace' ? network.nodes.length : 0)
    .flatMap((node) => {
      const captured = model.isFloored(node) ? undefined : network.capturedAt(node);
      const [avg, peak] = captured
        ? [captured.avg - captured.requestedAvg, captured.peak > captured.requestedPeak ? captured.peak : 0]
        : [0, 0];
      return captured && (avg > 0 || peak)
        ? { name: captured.name, avg, peak, rank: Number(isMemory(network.docs[node])) }
        : [];
    })
    .sort((a, b) => b.rank - a.rank || b.avg - a.avg);
  if (!hidden.length) return [];
  const [{ name, avg, peak }, ...others] = hidden;
  const figures = [avg > 0 && `${formatBandwidth(avg)} of average`, peak > 0 && `a peak of ${formatBandwidth(peak)}`]
    .filter(Boolean)
    .join(' and ');
  return [
    {
      rule: 'unexplained-load',
      severity: 'note',
      subjects: hidden.map((each) => each.name),
      message: `${name} carries ${figures} that no traced path explains${others.length ? `, and ${plural(others.length, 'other node')} carry such load too` : ''}.`,
      advice:
        'It was voted before the trace began, or its events were lost. Add a summary taken just before the trace.',
    },
  ];
};
