import type { Tab } from '../../state/view.ts';

export const TAB_TITLES: Record<Tab, string> = {
  why: 'Why',
  timeline: 'Timeline',
  nodes: 'Nodes',
  paths: 'Paths',
  clocks: 'Clocks',
  findings: 'Findings',
  scenarios: 'Scenarios',
  compare: 'Compare',
  edit: 'Edit',
  console: 'Console',
  steps: 'Step',
  input: 'Input',
};
