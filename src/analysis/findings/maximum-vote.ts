import { pathEnds } from '../../workspace/document.ts';
import { asksForMaximum, labelOf } from '../requests.ts';
import { namesOf, type Rule } from './finding.ts';

export const maximumVote: Rule = (model) =>
  model.workspace.paths.flatMap((doc, path) => {
    const vote = { avg: model.loads.paths.avg[path], peak: model.loads.paths.peak[path] };
    if (!asksForMaximum(vote)) return [];
    return {
      rule: 'maximum-vote',
      severity: 'warning',
      subjects: [doc.device, ...namesOf(model, model.graph.routes[path])],
      message: `${labelOf(model.workspace, doc.device)} asks for the maximum (${Math.max(vote.avg, vote.peak)} kB/s) on ${pathEnds(doc)}, which holds every node of that route at full speed.`,
      advice: 'Have its driver vote for what the device moves.',
    };
  });
