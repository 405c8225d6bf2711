import type { Rule } from '../../finding.ts';

/** Tag bits that no provider on the route knows. Ends whose tags differ are among the source faults. */
export const unknownTagBits: Rule = ({ workspace, graph, network, families }) =>
  workspace.paths.flatMap((doc, path) => {
    const tag = network.paths[path]?.tag ?? 0;
    const family = graph.routes[path].map((node) => families[node]).find(({ tagBits }) => tagBits.length);
    if (!family || (tag & ~(family.extraTags ?? 0)) >>> 0 < 2 ** family.tagBits.length) return [];
    return {
      rule: 'tag-mismatch',
      severity: 'warning',
      subjects: [doc.device],
      message: `${doc.device} tags ${doc.name ?? 'a path'} with ${tag}, which has bits that ${family.title} lacks.`,
      advice: `Use only ${family.tagBits.map((name, bit) => `${2 ** bit} (${name})`).join(', ')}.`,
    };
  });
