import type { Model } from '../../../analysis/index.ts';
import { listOf } from '../../../workspace/index.ts';
import type { Rule } from '../../rule.ts';

export const danglingLink: Rule<Model> = {
  id: 'dangling-link',
  severity: 'warning',
  explanation: 'A link leads to a node that no provider registers, so no path can go that way.',
  check: ({ network }) =>
    network.docs.flatMap(({ name, links, file, line }) => {
      const loose = links.filter((link) => typeof link === 'number' || !network.indexOf.has(link));
      if (!loose.length) return [];
      return {
        subjects: [name],
        message: `${name} links to ${listOf(loose.map((link) => (typeof link === 'number' ? `id ${link}` : link)))}, which no provider registers.`,
        advice: "Remove the link, or add its target to a provider's table.",
        file,
        line,
      };
    }),
};

export const isolatedNode: Rule<Model> = {
  id: 'isolated-node',
  severity: 'note',
  explanation: 'A node has no links in or out, so no path can use it.',
  check({ network, graph, workspace }) {
    // A capture or a trace that lacks links says nothing about them.
    if (!graph.linkFrom.length && workspace.origin.kind !== 'design') return [];
    const linked = new Set([...graph.linkFrom, ...graph.linkTo]);
    return network.docs.flatMap(({ name, id, links, file, line }, node) => {
      const linksUnknown =
        network.providerOf(node).placeholder ||
        (id === undefined && ['capture', 'trace'].includes(workspace.origin.kind));
      if (linked.has(node) || links.length || linksUnknown) return [];
      return {
        subjects: [name],
        message: `${name} has no links in or out, so no path can use it.`,
        advice: 'Link it, or remove it.',
        file,
        line,
      };
    });
  },
};
