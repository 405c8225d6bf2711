import type { Model } from '../../../analysis/index.ts';
import type { Rule } from '../../rule.ts';
import { TAG_MISMATCH } from '../shared-ids.ts';

/** Tag bits that no provider on the route knows. Ends whose tags differ are among the source faults. */
export const unknownTagBits: Rule<Model> = {
  ...TAG_MISMATCH,
  check: ({ workspace, graph, network, families }) =>
    workspace.paths.flatMap((doc, path) => {
      const tag = network.paths[path]?.tag ?? 0;
      const family = graph.routes[path].map((node) => families[node]).find(({ tagBits }) => tagBits.length);
      if (!family) return [];
      const bucketBits = (tag & ~(family.extraTags ?? 0)) >>> 0;
      if (bucketBits < 2 ** family.tagBits.length) return [];
      return {
        subjects: [doc.device],
        message: `${doc.device} tags ${doc.name ?? 'a path'} with ${tag}, which has bits that ${family.title} lacks.`,
        advice: `Use only ${family.tagBits.map((name, bit) => `${2 ** bit} (${name})`).join(', ')}.`,
      };
    }),
};
