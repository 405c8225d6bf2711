import { realTimeRisks, type Model } from '../../../analysis/index.ts';
import type { Rule } from '../../rule.ts';

export const realTime: Rule<Model> = {
  id: 'real-time',
  severity: 'error',
  otherSeverities: ['warning'],
  explanation: 'Under overload, a real-time flow would get less than it asks, and so drop frames or samples.',
  check: (model) =>
    realTimeRisks(model).map(({ device, paths, misses, text }) => {
      // Against limits that are only assumed, a miss is not known.
      const isOverKnownLimit = paths.some((path) =>
        model.graph.routes[path].some((node) => model.verdicts[node] === 'over-limit'),
      );
      return {
        severity: misses && isOverKnownLimit ? 'error' : 'warning',
        subjects: [device],
        message: text,
        advice: misses
          ? 'Give its route more capacity, or ask less of the real-time flows on it.'
          : 'Give it priority in the arbiter, or make the route fit.',
      };
    }),
};
