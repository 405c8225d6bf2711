import type { DriverFacts, Spelled } from '../../../read/index.ts';
import { placeOf, type Rule } from '../../rule.ts';

export const linkByIndex: Rule<DriverFacts> = {
  id: 'link-by-index',
  severity: 'warning',
  explanation:
    'A link is written with a binding index in place of a node id. Indices start again in each provider, so it leads to whichever node has that number.',
  check({ unit, tables }) {
    const nodes = tables.flatMap((table) => table.nodes);
    const indexSymbols = new Set(nodes.map(({ doc }) => doc.symbol));
    const isIndex = ({ header, symbol }: Spelled = {}): boolean =>
      !!header?.includes('dt-bindings/') || (!!symbol && indexSymbols.has(symbol));
    const usesIndicesAsIds =
      nodes.filter(({ source }) => isIndex(source?.spelled?.get('id'))).length > nodes.length / 2;
    if (usesIndicesAsIds) return [];
    return nodes.flatMap(({ doc: { name }, source }) =>
      unit.items(source, 'links').flatMap(({ spelled, value }) => {
        if (!spelled || !isIndex(spelled)) return [];
        const meant = nodes.find(({ doc }) => doc.symbol === spelled.symbol);
        const reached = nodes.find(({ id }) => id === value);
        if (meant && meant === reached) return [];
        return {
          subjects: [name],
          message: `${name} links to ${spelled.symbol}, which is a binding index and no node id${reached ? `, so the link leads to ${reached.doc.name}` : ''}.`,
          advice: meant
            ? `Link to ${meant.source?.spelled?.get('id')?.symbol ?? 'the id'}, the id of ${meant.doc.name}.`
            : "Use the target's node id.",
          ...placeOf(spelled),
        };
      }),
    );
  },
};
