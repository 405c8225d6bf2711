import { groupBy, maxOf, range, sumOf } from '../../workspace/collections.ts';
import { isMemory } from '../../workspace/document.ts';
import { SPEED_GRADES } from '../../workspace/memories.ts';
import { utilisationOf } from '../ceiling.ts';
import { memoryCeiling, memoryOf, sharesMemoryClock, type Memory } from '../memory/memory.ts';
import { Model } from '../model.ts';
import type { Demand } from './demands.ts';

export interface MemoryFit {
  type: string;
  /** Million transfers a second, and the slowest standard speed that would do. Null if none would, or none is known. */
  rate: number;
  neededRate: number | null;
  /** The fewest that would do at the speed that it has. Null if not even the most would. */
  controllers: number;
  neededControllers: number | null;
}

const MOST_CONTROLLERS = 64;

const slowest = (type: string, rate: number, carries: (rate: number) => boolean): number | null =>
  [...(SPEED_GRADES.get(type.toUpperCase()) ?? []), rate].sort((a, b) => a - b).find(carries) ?? null;

const fewest = (carries: (count: number) => boolean): number | null =>
  range(MOST_CONTROLLERS)
    .map((i) => i + 1)
    .find(carries) ?? null;

/** Whether interleaved nodes would carry each use case if there were `count` of them. */
function carriesOver(model: Model, demands: readonly Demand[], now: number, count: number, room: number): boolean {
  return [...groupBy(demands, ({ scenario, node }) => `${scenario} ${model.graph.nodeProvider[node]}`).values()].every(
    (group) =>
      model.utilisation(
        group[0].node,
        count === now ? maxOf(group, ({ avg }) => avg) : Math.ceil(sumOf(group, ({ avg }) => avg) / count),
        Math.round((maxOf(group, ({ peak }) => peak) * now) / count),
      ) <= room,
  );
}

function designMemory(
  model: Model,
  provider: number,
  all: readonly Demand[],
  neededKHz: number,
  room: number,
): MemoryFit {
  const { dram: type = '', nodes } = model.network.providers[provider];
  const own = all.filter(({ node }) => model.graph.nodeProvider[node] === provider);
  const { kHz = 0, rawKHz = kHz } = model.ceilings[own[0].node];
  const names = new Set<string | number>(nodes.map(({ name }) => name));
  const feeders = all.filter(({ node }) => model.network.docs[node].links.some((link) => names.has(link)));
  const controllers = nodes.filter(isMemory).length;
  const rate = rawKHz / 1000;
  return {
    type,
    rate,
    neededRate: slowest(type, rate, (each) => each * 1000 >= neededKHz),
    controllers,
    // Each controller has a port on the provider before it, so fewer of them must not overfill those ports.
    neededControllers: fewest(
      (count) =>
        carriesOver(model, own, controllers, count, room) &&
        (count >= controllers || carriesOver(model, feeders, controllers, count, room)),
    ),
  };
}

function chipMemory(model: Model, provider: number, all: readonly Demand[], room: number): MemoryFit | undefined {
  const [memory, doc] = [memoryOf(model.workspace), model.network.providers[provider]];
  const own = all.filter(
    ({ node }) => model.graph.nodeProvider[node] === provider && sharesMemoryClock(doc, model.network.docs[node]),
  );
  if (!memory || memory.source === 'assumed' || !own.length) return undefined;
  if (own.some(({ node }) => model.ceilings[node].basis.startsWith('set on'))) return undefined;
  const { type, rate, bits, channels } = memory;
  const carries = (change: Partial<Memory>): boolean =>
    own.every(({ node, avg, peak, utilisation }) => {
      const spec = model.network.docs[node];
      const tried = { ...memory, ...change };
      if (tried.rate === rate && tried.channels === channels) return utilisation <= room;
      return (
        utilisationOf(model.families[node], spec, memoryCeiling({ ...tried, source: 'user' }, doc, spec), avg, peak) <=
        room
      );
    });
  return {
    type,
    rate,
    neededRate: slowest(type, rate, (each) => carries({ rate: each })),
    controllers: channels,
    neededControllers: fewest((count) => carries({ channels: count, bits: (bits / channels) * count })),
  };
}

export const memoryFit = (
  model: Model,
  provider: number,
  demands: readonly Demand[],
  neededKHz: number | null,
  room: number,
): MemoryFit | undefined =>
  model.network.providers[provider].dram && neededKHz
    ? designMemory(model, provider, demands, neededKHz, room)
    : chipMemory(model, provider, demands, room);
