import { warning, type SourceFault } from '../../../workspace/index.ts';
import { Unit } from '../../common/c/unit.ts';
import type { Spelled } from '../../common/c/values.ts';
import type { TableNode, TableProvider } from './tables.ts';

type Check = (unit: Unit, tables: readonly TableProvider[]) => SourceFault[];

const unlistedNodes: Check = (unit, tables) => {
  const listed = new Set(tables.flatMap(({ nodes }) => nodes.map(({ source }) => source)));
  return unit
    .ofType(/_(?:icc|l3)_node$/)
    .filter(({ isArray, value }) => !isArray && !listed.has(value))
    .map((variable) => {
      const name = unit.string(variable.value, 'name') ?? variable.name;
      return warning(
        'unlisted-node',
        [name],
        variable,
        `${name} is defined but is in no provider's table, so the kernel never registers it.`,
        "Add it to its provider's nodes, or remove it.",
      );
    });
};

const unlistedBcms: Check = (unit, tables) => {
  const listed = new Set(tables.flatMap(({ bcms = [] }) => bcms.map(({ source }) => source)));
  return unit
    .ofType(/^qcom_icc_bcm$/)
    .filter(({ isArray, value }) => !isArray && !listed.has(value))
    .map((variable) => {
      const name = unit.string(variable.value, 'name') ?? variable.name;
      const members = unit.items(variable.value, 'nodes').map(({ value }) => unit.resolve(value));
      const home = tables.find(({ nodes }) => nodes.some(({ source }) => members.includes(source)));
      return warning(
        'unlisted-bcm',
        [name],
        variable,
        `BCM ${name} is in no provider's table, so it is never voted for.`,
        home ? `Add &${variable.name} to the BCMs of ${home.device}.` : "Add it to its provider's BCMs, or remove it.",
      );
    });
};

const isBinding = (spelled: Spelled | undefined): boolean => !!spelled?.header?.includes('dt-bindings/');

/** Binding indices start again in each provider, so as an id one picks whichever node has that number. */
const linksByIndex: Check = (unit, tables) => {
  const nodes = tables.flatMap((table) => table.nodes);
  const indices = new Set(nodes.map(({ doc }) => doc.symbol));
  const idSpelled = ({ source }: TableNode): Spelled | undefined => source?.spelled?.get('id');
  const isIndex = (spelled: Spelled | undefined): boolean =>
    isBinding(spelled) || (!!spelled?.symbol && indices.has(spelled.symbol));
  // Some drivers do use their indices as ids.
  if (nodes.filter((node) => isIndex(idSpelled(node))).length * 2 > nodes.length) return [];
  return nodes.flatMap(({ doc: { name }, source }) =>
    unit.items(source, 'links').flatMap(({ spelled, value }) => {
      if (!spelled || !isIndex(spelled)) return [];
      const [meant, hit] = [
        nodes.find(({ doc }) => doc.symbol === spelled.symbol),
        nodes.find(({ id }) => id === value),
      ];
      if (meant && meant === hit) return [];
      return warning(
        'link-by-index',
        [name],
        spelled,
        `${name} links to ${spelled.symbol}, which is a binding index and no node id${hit ? `, so the link leads to ${hit.doc.name}` : ''}.`,
        meant
          ? `Link to ${idSpelled(meant)?.symbol ?? 'the id'}, the id of ${meant.doc.name}.`
          : "Use the target's node id.",
      );
    }),
  );
};

/** The mistakes that only the source shows, since they leave no trace in what it registers. */
export const sourceMistakes: Check = (unit, tables) =>
  [unlistedNodes, unlistedBcms, linksByIndex].flatMap((check) => check(unit, tables));
