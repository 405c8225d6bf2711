import { realTimeRisks } from '../real-time.ts';
import type { Rule } from './finding.ts';

export const realTime: Rule = (model) =>
  realTimeRisks(model).map(({ device, misses, text }) => ({
    rule: 'real-time',
    severity: misses ? 'error' : 'warning',
    subjects: [device],
    message: text,
    advice: misses
      ? 'Give its route more capacity, or ask less of the real-time flows on it.'
      : 'Give it priority in the arbiter, or make the route fit.',
  }));
