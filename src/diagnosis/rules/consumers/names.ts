import { isMemory, listOf, nearestName, unique } from '../../../workspace/index.ts';
import type { ConsumerRule, Way } from './subjects.ts';

/** The driver gets its paths by name. */
export const wrongNames: ConsumerRule = (subject) => {
  const {
    model,
    ways,
    facts: { device, names, hardware, written },
  } = subject;
  if (!model || !hardware || !ways.length) return [];
  const needed = model.neededNames?.({ ...hardware, device, names }) ?? [];
  const known = [...(model.pathNames ?? []), ...needed];
  const lacking = needed.filter((name) => !names.includes(name));
  const unknown =
    model.pathNames?.length || lacking.length
      ? names.filter((name) => !known.includes(name) && !model.unusedNames?.includes(name) && name !== 'dma-mem')
      : [];
  const place = written?.names ?? written?.paths;
  const unasked = known.filter((name) => !names.includes(name));
  const quoted = (list: readonly string[]): string => listOf(unique(list).map((name) => `"${name}"`));
  if (unknown.length && unasked.length)
    return [
      subject.report(
        'wrong-name',
        place,
        `its driver (${model.source}) does not ask for ${quoted(unknown)}${lacking.length ? `, and needs ${quoted(lacking)}` : ''}.`,
        `The name that it may mean: ${quoted(unknown.map((name) => nearestName(name, unasked) ?? unasked[0]))}.`,
      ),
    ];
  if (lacking.length)
    return [
      subject.report(
        'missing-name',
        place,
        `its driver (${model.source}) needs ${quoted(lacking)}, which it lacks.`,
        `Add ${lacking.length > 1 ? 'those paths' : 'that path'} to interconnects and interconnect-names.`,
      ),
    ];
  const repeated = names.filter((name, i) => names.indexOf(name) !== i);
  return repeated.length
    ? [
        subject.report(
          'wrong-name',
          place,
          `${quoted(repeated)} names two paths, and the driver gets only the first.`,
          'Give each path its own name.',
        ),
      ]
    : [];
};

type Purpose = 'memory' | 'registers' | 'core';

const purposeOfName = (name = ''): Purpose | undefined =>
  /core/.test(name)
    ? 'core'
    : /cfg|config|^cpu-|^apps-|ahb/.test(name)
      ? 'registers'
      : /(?<!i|oc)mem|ddr|dram/.test(name)
        ? 'memory'
        : undefined;

export function purposeOfWay({ from, to }: Way): Purpose | undefined {
  if (!from.node || !to.node) return undefined;
  if (/QUP_CORE|CORE_\d/.test(to.node.symbol ?? '')) return 'core';
  if (isMemory(to.node)) return 'memory';
  return /^MASTER_(?:APPSS?_PROC|AMPSS_M0|HMSS)/.test(from.node.symbol ?? '') ? 'registers' : undefined;
}

/** A path to a device's registers starts at the CPU. */
export const isMisrouted = ({ doc, from }: Way): boolean =>
  purposeOfName(doc.name) === 'registers' &&
  !!from.node?.symbol?.startsWith('MASTER_') &&
  !/AP[PS]|AMPSS|HMSS|CPU/.test(from.node.symbol ?? '');

export const namesOutOfOrder: ConsumerRule = (subject) => {
  const {
    ways,
    facts: { written },
  } = subject;
  const odd = ways.filter(
    (way) => purposeOfName(way.doc.name) && purposeOfWay(way) && purposeOfName(way.doc.name) !== purposeOfWay(way),
  );
  const order = ways.map(
    (way) => (odd.includes(way) ? odd.find(({ doc }) => purposeOfName(doc.name) === purposeOfWay(way)) : way)?.doc.name,
  );
  if (odd.length < 2 || order.includes(undefined))
    return ways
      .filter((way) => isMisrouted(way) && (!way.from.symbol || way.from.symbol === way.from.node?.symbol))
      .map(({ title, from, to }) =>
        subject.report(
          'wrong-port',
          from.place,
          `${title} should lead from the CPU to its registers, and runs from ${from.node?.symbol} to ${to.node?.symbol}.`,
          "Start it at the CPU's master port, and end it at the device's configuration port.",
        ),
      );
  return [
    subject.report(
      'name-order',
      written?.names,
      `its names are in another order than its paths: "${odd[0].doc.name}" is the way from ${odd[0].from.node?.name} to ${odd[0].to.node?.name}.`,
      `Order them ${order.map((name) => `"${name}"`).join(', ')}.`,
    ),
  ];
};
