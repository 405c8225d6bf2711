import { pathEnds } from '../../../workspace/index.ts';
import { pathLatency } from '../../../analysis/index.ts';
import type { Rule } from '../../finding.ts';

export const latencyBudget: Rule = (model) =>
  model.workspace.paths.flatMap((doc, path) => {
    const latency = doc.latencyBudgetNs === undefined ? undefined : pathLatency(model, path);
    if (latency === undefined || latency <= (doc.latencyBudgetNs ?? Infinity)) return [];
    return {
      rule: 'latency-budget',
      severity: 'warning',
      subjects: [doc.device],
      message: `${doc.device} takes ${latency} ns on ${doc.name || pathEnds(doc)}, over its budget of ${doc.latencyBudgetNs} ns.`,
      advice: 'Shorten the route, or raise the budget.',
    };
  });
