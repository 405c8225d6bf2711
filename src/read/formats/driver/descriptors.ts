import { BOOT_FLOOR } from '../../../core/index.ts';
import { groupBy } from '../../../workspace/index.ts';
import type { Variable } from '../../common/c/unit.ts';
import { nameOf, type Aggregate } from '../../common/c/values.ts';
import { chipOf } from './chips.ts';
import { otherFields } from './fields.ts';
import { familyOfFile, holdsBcmsEarly, initialBandwidth, VENDOR_BCM_FIELDS, vendorBcm } from './qcom-rules.ts';
import {
  countedList,
  matchTable,
  readNode,
  type TableBcm,
  type TableContext,
  type TableNode,
  type TableProvider,
  type TableReader,
} from './tables.ts';

function readTableNode(
  context: TableContext,
  source: Aggregate,
  variable: string,
  index: unknown,
  symbol?: string,
): TableNode {
  const node = readNode(context, source, variable, [
    'buswidth',
    'channels',
    'ab_coeff',
    'ib_coeff',
    'bw_scale_numerator',
    'bw_scale_denominator',
  ]);
  const number = (path: string): number | undefined => context.unit.number(source, path);
  Object.assign(node.doc, {
    index: typeof index === 'number' && index >= 0 ? index : undefined,
    symbol,
    buswidth: number('buswidth') || undefined,
    channels: number('channels') || undefined,
    abCoeff: number('ab_coeff') || undefined,
    ibCoeff: number('ib_coeff') || undefined,
    bwMul: number('bw_scale_numerator') || undefined,
    bwDiv: number('bw_scale_denominator') || undefined,
    priority: number('qosbox.prio') ?? number('qosbox.config.prio') ?? number('qos.areq_prio'),
  });
  return node;
}

function readBcm(context: TableContext, source: Aggregate, vendorDescriptor?: Aggregate): TableBcm {
  const { unit } = context;
  const name = unit.string(source, 'name') || 'unnamed';
  const { used, ignored } = countedList(context, source, { owner: name, list: 'nodes', countField: 'num_nodes' });
  return {
    name,
    source,
    members: used.flatMap((value) => unit.resolve(value) ?? []),
    keepalive: !!unit.number(source, 'keepalive'),
    enableMask: unit.number(source, 'enable_mask') ?? 0,
    voteScale: unit.number(source, 'vote_scale') || 1000,
    ignoredNodes: ignored.length
      ? ignored.map((value) => unit.string(unit.resolve(value), 'name') ?? nameOf(value) ?? '?')
      : undefined,
    fields: otherFields(unit, source, [
      'name',
      'nodes',
      'num_nodes',
      'keepalive',
      'enable_mask',
      'vote_scale',
      ...(vendorDescriptor ? VENDOR_BCM_FIELDS : []),
    ]),
    ...(vendorDescriptor && vendorBcm(context, source, vendorDescriptor)),
    file: source.file,
    line: source.line,
  };
}

/** Qualcomm and MediaTek: each compatible selects a descriptor, which points at a table of nodes and one of BCMs. */
export const readDescriptors: TableReader = (context) => {
  const { unit } = context;
  const isOwn = (compatible = ''): number => Number(chipOf(compatible) === context.chip);
  const matches = matchTable(unit).filter(({ compatible }) => !context.foreign.has(compatible));
  const descriptors = unit.ofType(/(icc|l3)_desc$/).filter(({ value }) => value.fields.has('nodes'));
  // A file that is still being written may have no match table yet.
  const selected: { compatible?: string; descriptor: Variable }[] = matches.length
    ? matches.flatMap(({ compatible, data }) =>
        descriptors.filter(({ value }) => value === data).map((descriptor) => ({ compatible, descriptor })),
      )
    : descriptors.map((descriptor) => ({ compatible: undefined, descriptor }));
  const byTable = groupBy(selected, ({ descriptor }) => unit.resolve(descriptor.value.fields.get('nodes')));
  return [...byTable.values()].map((group): TableProvider => {
    const [{ compatible, descriptor }, ...others] = group.toSorted((a, b) => isOwn(b.compatible) - isOwn(a.compatible));
    const { value, file, line } = descriptor;
    const { family, rules } = familyOfFile(context, descriptor);
    const isVendors = family === 'qcom-rpmh-vendor';
    const pointedAt = (
      list: string,
      count: string,
    ): { source: Aggregate; variable: string; index: unknown; symbol?: string }[] => {
      const limit = value.fields.has(count) ? (unit.number(value, count) ?? Infinity) : 0;
      return unit.items(value, list).flatMap((item) => {
        const source = unit.resolve(item.value);
        return source && !(Number(item.index) >= limit)
          ? { source, variable: nameOf(item.value) ?? 'unnamed', index: item.index, symbol: item.indexSpelled?.symbol }
          : [];
      });
    };
    const nodes = pointedAt('nodes', 'num_nodes').map(({ source, variable, index, symbol }) =>
      readTableNode(context, source, variable, index, symbol),
    );
    // From 6.16 the L3 driver links its two nodes in code, and its tables have no links.
    if (family === 'qcom-l3' && nodes.length === 2 && nodes[1].source && !nodes[0].targets.length)
      nodes[0].targets.push(nodes[1].source);
    const bcms = family?.startsWith('qcom-rpmh')
      ? pointedAt('bcms', 'num_bcms').map(({ source }) => readBcm(context, source, isVendors ? value : undefined))
      : undefined;
    const floor = initialBandwidth(context, descriptor);
    const floored = new Set(
      isVendors && !holdsBcmsEarly(context)
        ? bcms?.filter(({ keepalive }) => keepalive).map(({ members }) => members[0])
        : [],
    );
    for (const { doc, source } of nodes) doc.bootFloor = source && floored.has(source) ? BOOT_FLOOR : floor;
    return {
      device: compatible ?? descriptor.name,
      compatible,
      aliases: others.length ? others.flatMap((other) => other.compatible ?? []) : undefined,
      family,
      keepAlive: family === 'qcom-rpm' ? !!unit.number(value, 'keep_alive') : undefined,
      rpmClock: family === 'qcom-rpm' ? value.fields.has('bus_clk_desc') : undefined,
      fields: otherFields(unit, value, ['nodes', 'num_nodes', 'bcms', 'num_bcms', 'keep_alive']),
      nodes,
      bcms,
      rules,
      dynamicIds:
        (nodes.length > 0 && /^qcom-(?:rpmh|l3)/.test(family ?? '') && nodes.every(({ id }) => id === undefined)) ||
        undefined,
      file,
      line,
    };
  });
};
