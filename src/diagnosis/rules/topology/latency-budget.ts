import { pathEnds } from '../../../workspace/index.ts';
import { pathLatency, type Model } from '../../../analysis/index.ts';
import type { Rule } from '../../rule.ts';

export const latencyBudget: Rule<Model> = {
  id: 'latency-budget',
  severity: 'warning',
  explanation: "The summed latency of a path's nodes is over the budget that the path was given.",
  check: (model) =>
    model.workspace.paths.flatMap((doc, path) => {
      if (doc.latencyBudgetNs === undefined) return [];
      const latency = pathLatency(model, path);
      if (latency === undefined || latency <= doc.latencyBudgetNs) return [];
      return {
        subjects: [doc.device],
        message: `${doc.device} takes ${latency} ns on ${doc.name || pathEnds(doc)}, over its budget of ${doc.latencyBudgetNs} ns.`,
        advice: 'Shorten the route, or raise the budget.',
      };
    }),
};
