import { unique } from '../../../workspace/index.ts';
import { NOTICEABLE_KBPS, shortPathText } from '../../../analysis/index.ts';
import type { Rule } from '../../finding.ts';

export const shortPath: Rule = (model) => {
  const [, share, short] = model.loads.memory;
  const voting = model.shortPaths.filter((path) => model.loads.paths.avg[path] || model.loads.paths.peak[path]);
  if (short < NOTICEABLE_KBPS) return [];
  return [
    {
      rule: 'short-path',
      severity: share > 1 ? 'warning' : 'note',
      subjects: unique(voting.map((path) => model.workspace.paths[path].device)),
      message: shortPathText(model) ?? '',
      advice: 'To have a vote reach the memory, end its path at DRAM.',
    },
  ];
};
