// What a path is for, by its name and by its ends.
import { isMemory } from '../../../workspace/index.ts';
import type { Way } from './subjects.ts';

type Purpose = 'memory' | 'registers' | 'core';

function purposeOfName({ doc: { name = '' } }: Way): Purpose | undefined {
  if (/core/.test(name)) return 'core';
  if (/cfg|config|^cpu-|^apps-|ahb/.test(name)) return 'registers';
  return /(?<!i|oc)mem|ddr|dram/.test(name) ? 'memory' : undefined;
}

function purposeOfEnds({ from, to }: Way): Purpose | undefined {
  if (!from.node || !to.node) return undefined;
  if (/QUP_CORE|CORE_\d/.test(to.node.symbol ?? '')) return 'core';
  if (isMemory(to.node)) return 'memory';
  return /^MASTER_(?:APPSS?_PROC|AMPSS_M0|HMSS)/.test(from.node.symbol ?? '') ? 'registers' : undefined;
}

/** A path to a device's registers starts at the CPU. */
export function isMisrouted(way: Way): boolean {
  const source = way.from.node?.symbol ?? '';
  return purposeOfName(way) === 'registers' && source.startsWith('MASTER_') && !/AP[PS]|AMPSS|HMSS|CPU/.test(source);
}

export function isMisnamed(way: Way): boolean {
  const byName = purposeOfName(way);
  const byEnds = purposeOfEnds(way);
  return !!byName && !!byEnds && byName !== byEnds;
}

/** The order in which the names would fit their paths. Undefined if they fit as they are, or in no order. */
export function namesInOrder(ways: readonly Way[]): string[] | undefined {
  const misnamed = ways.filter(isMisnamed);
  if (misnamed.length < 2) return undefined;
  const names = ways.map((way) => {
    const holder = misnamed.includes(way) ? misnamed.find((other) => purposeOfName(other) === purposeOfEnds(way)) : way;
    return holder?.doc.name;
  });
  return names.every((name) => name !== undefined) ? names : undefined;
}
