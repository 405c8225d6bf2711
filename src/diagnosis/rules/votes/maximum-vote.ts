import { maxOf, pathEnds, sumOf } from '../../../workspace/index.ts';
import { asksForMaximum, labelOf } from '../../../analysis/index.ts';
import { namesOf, type Rule } from '../../finding.ts';

export const maximumVote: Rule = (model) =>
  model.workspace.paths.flatMap((doc, path) => {
    const [parts, { avg, peak }] = [model.partsOf(path), model.loads.paths];
    const vote = { avg: sumOf(parts, (part) => avg[part]), peak: maxOf(parts, (part) => peak[part]) };
    if (parts[0] !== path || !asksForMaximum(vote)) return [];
    return {
      rule: 'maximum-vote',
      severity: 'warning',
      subjects: [doc.device, ...namesOf(model, model.graph.routes[path])],
      message: `${labelOf(model.workspace, doc.device)} asks for the maximum (${Math.max(vote.avg, vote.peak)} kB/s) on ${pathEnds(doc)}, which holds every node of that route at full speed.`,
      advice: 'Have its driver vote for what the device moves.',
    };
  });
