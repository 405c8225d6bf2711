import type { Model } from '../../../analysis/index.ts';
import { listOf, pathEnds, type PathDoc } from '../../../workspace/index.ts';
import type { Rule } from '../../rule.ts';
import { NO_ROUTE } from '../shared-ids.ts';

interface FailingPath {
  doc: PathDoc;
  hasRoute: boolean;
  subjects: string[];
  message: string;
}

/** Paths that a device tree could not resolve are among the source faults, with more detail. */
const failingPaths = ({ workspace, graph, network }: Model): FailingPath[] =>
  [...graph.pathProblems].flatMap(([path, problem]) => {
    const doc = workspace.paths[path];
    if (doc.unresolved || network.isOff(doc)) return [];
    return {
      doc,
      hasRoute: graph.routes[path].length > 0,
      subjects: [doc.device, doc.src, doc.dst],
      message: `${doc.device}, path ${doc.name || pathEnds(doc)}: ${problem}`,
    };
  });

export const noRoute: Rule<Model> = {
  ...NO_ROUTE,
  check: (model) =>
    failingPaths(model)
      .filter(({ hasRoute }) => !hasRoute)
      .map(({ doc, subjects, message }) => {
        const { network } = model;
        const ends = network.reachableFrom(doc.src).filter((name) => !network.icc.node(name)?.links.length);
        const hint = ends.length ? ` From ${doc.src}, links lead to ${listOf(ends, 4)}.` : '';
        return { subjects, message, advice: `Add the missing link, or check the provider of each end.${hint}` };
      }),
};

export const voteRefused: Rule<Model> = {
  id: 'vote-refused',
  severity: 'warning',
  explanation: 'No provider handles a pair of nodes on a route, so icc_set_bw returns -EINVAL and the vote is lost.',
  check: (model) =>
    failingPaths(model)
      .filter(({ hasRoute }) => hasRoute)
      .map(({ subjects, message }) => ({
        subjects,
        message,
        advice: 'Give a provider on the route a node to enter by and another to leave by.',
      })),
};
