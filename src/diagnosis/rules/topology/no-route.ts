import { listOf, pathEnds } from '../../../workspace/index.ts';
import type { Rule } from '../../finding.ts';

/** Paths that a device tree could not resolve are among the source faults, with more detail. */
export const noRoute: Rule = ({ workspace, graph, network }) =>
  [...graph.pathProblems].flatMap(([path, problem]) => {
    const doc = workspace.paths[path];
    if (doc.unresolved || network.isOff(doc)) return [];
    const refused = graph.routes[path].length > 0;
    const ends = refused ? [] : network.reachableFrom(doc.src).filter((name) => !network.icc.node(name)?.links.length);
    return {
      rule: refused ? 'vote-refused' : 'no-route',
      severity: refused ? 'warning' : 'error',
      subjects: [doc.device, doc.src, doc.dst],
      message: `${doc.device}, path ${doc.name || pathEnds(doc)}: ${problem}`,
      advice: refused
        ? 'Give a provider on the route a node to enter by and another to leave by.'
        : `Add the missing link, or check the provider of each end.${ends.length ? ` From ${doc.src}, links lead to ${listOf(ends, 4)}.` : ''}`,
    };
  });
