import { realTimeRisks } from '../../../analysis/index.ts';
import type { Rule } from '../../finding.ts';

export const realTime: Rule = (model) =>
  realTimeRisks(model).map(({ device, paths, misses, text }) => ({
    rule: 'real-time',
    // Against limits that are only assumed, a miss is not known.
    severity:
      misses && paths.some((path) => model.graph.routes[path].some((node) => model.verdicts[node] === 'over-limit'))
        ? 'error'
        : 'warning',
    subjects: [device],
    message: text,
    advice: misses
      ? 'Give its route more capacity, or ask less of the real-time flows on it.'
      : 'Give it priority in the arbiter, or make the route fit.',
  }));
