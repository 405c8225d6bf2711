import { isMemory, parseShare } from '../../workspace/index.ts';
import {
  unlikelyCapacity,
  unlikelyClock,
  unlikelyEfficiency,
  unlikelyHitRate,
  unlikelyMemory,
  unlikelyMemoryClock,
  unlikelyMemoryEfficiency,
  unlikelyPins,
  unlikelyWidth,
} from './unlikely.ts';
import { REMOVED, type DesignPort, type DesignProvider, type Limit } from './design.ts';
import { FIELDS } from './fields.ts';
import { parseCapacity, parseClock, parseEfficiency, parseMemory, parseWidth, upTo } from './values.ts';
import { Walker, type Pair } from './walker.ts';

const MOST_CONTROLLERS = 64;

/** A memory's clock counts transfers, and is higher than that of any bus. */
function readLimit(walker: Walker, ofMemory: boolean, clock?: Pair, capacity?: Pair): Limit | undefined {
  if (clock && capacity) throw walker.fail('Give a clock or a capacity, not both.', capacity.line);
  if (clock && walker.says(clock, REMOVED)) return undefined;
  if (clock) return { kHz: walker.parsed(clock, parseClock, ofMemory ? undefined : unlikelyClock) };
  return capacity && { capacityKBps: walker.parsed(capacity, parseCapacity, unlikelyCapacity) };
}

function isMemoryPort(walker: Walker, port: Pair): boolean {
  const flag = walker.isMapping(port) ? walker.pairs(port).find(({ key }) => key === 'memory') : undefined;
  return isMemory({ name: port.key, links: [], memory: flag && walker.says(flag, 'true') });
}

function readPort(walker: Walker, pair: Pair, ofMemory: boolean): DesignPort {
  const { key: name, line } = pair;
  if (walker.says(pair, REMOVED)) return { name, line, fields: {}, removed: true };
  const { clock, capacity, fields } = walker.fields(pair, ['clock', 'capacity'], FIELDS.port);
  const { buswidth } = fields;
  if (typeof buswidth === 'number' && buswidth && !ofMemory)
    walker.warn(unlikelyWidth(buswidth, String(buswidth)), line);
  return { name, line, fields, limit: readLimit(walker, ofMemory || isMemoryPort(walker, pair), clock, capacity) };
}

export function readProvider(walker: Walker, pair: Pair): DesignProvider {
  const { key: name, line } = pair;
  const holdsMemory = walker.pairs(pair).some(({ key }) => key === 'memory');
  const own = holdsMemory ? (['memory', 'bits', 'controllers'] as const) : (['width', 'hit rate'] as const);
  const given = walker.fields(pair, ['clock', 'capacity', 'efficiency', 'ports', ...own], FIELDS.provider);
  const { width, memory, bits, controllers, efficiency, 'hit rate': hitRate, ports, fields } = given;
  const isDram = !!memory && /DDR|HBM/i.test(walker.text(memory));
  // A real chip lists its memory as a port.
  const countsTransfers = holdsMemory || walker.pairs(ports).some((port) => isMemoryPort(walker, port));
  const common = {
    name,
    line,
    fields,
    limit: readLimit(walker, countsTransfers, given.clock, given.capacity),
    efficiency:
      efficiency && walker.parsed(efficiency, parseEfficiency, isDram ? unlikelyMemoryEfficiency : unlikelyEfficiency),
    hitRate: hitRate && walker.parsed(hitRate, parseShare, unlikelyHitRate),
    ports: walker.pairs(ports).map((port) => readPort(walker, port, holdsMemory)),
  };
  if (memory && bits) {
    const pins = walker.parsed(bits, upTo(8192, 'a number of bits'));
    if (pins % 8) throw walker.fail(`${pins} bits are not whole bytes.`, bits.line);
    const { type, kHz } = walker.parsed(memory, parseMemory, unlikelyMemory);
    const count = controllers ? walker.parsed(controllers, upTo(MOST_CONTROLLERS, 'a number of controllers')) : 1;
    walker.warn(unlikelyPins(type, pins, count), bits.line);
    if (given.clock && common.limit) walker.warn(unlikelyMemoryClock(common.limit.kHz ?? 0, kHz), given.clock.line);
    const limit = given.clock || given.capacity ? common.limit : { kHz };
    return { ...common, limit, width: pins / 8, memory: { type, controllers: count } };
  }
  if (holdsMemory || (!ports && !(common.limit && width)))
    throw walker.fail(
      `${name} needs ${holdsMemory ? 'bits' : 'a clock and a width'}.`,
      line,
      'Write { clock: 300 MHz, width: 8 }, or { memory: LPDDR4-3200, bits: 16 }.',
    );
  return { ...common, width: width && walker.parsed(width, parseWidth, unlikelyWidth) };
}
