import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bulkEnable, bulkGet, bulkPut, bulkSetBw } from './bulk.ts';
import { FAMILIES } from './families/index.ts';
import { Framework } from './framework.ts';

function build(links, { hooks = FAMILIES.generic, booting = false, providerOf = () => 0 } = {}) {
  const icc = new Framework();
  const providers = [0, 1].map((i) => icc.addProvider(`p${i}`, hooks));
  for (const name of Object.keys(links)) icc.addNode(providers[providerOf(name)], { name });
  for (const [name, targets] of Object.entries(links)) for (const to of targets) icc.addLink(name, to);
  if (!booting) icc.syncAll();
  return icc;
}

const names = (path) => path.nodes.map((node) => node.spec.name).join('');
const reading = (icc, name) => [icc.node(name).avg, icc.node(name).peak];

describe('topology', () => {
  test('of two equal routes, the order of the links decides', () => {
    expect(names(build({ a: 'cb', b: 'd', c: 'd', d: '' }).get('dev', 'a', 'd'))).toBe('acd');
  });

  test('a link to a node that is not there yet leads on once it is registered, and no longer once it is removed', () => {
    const icc = build({ a: 'b' });
    expect(icc.get('dev', 'a', 'b')).toBe(-517);
    icc.addNode(icc.providers[0], { name: 'b' });
    const path = icc.get('dev', 'a', 'b');
    expect(names(path)).toBe('ab');
    expect(icc.removeNode('b')).toBe(-16);
    icc.put(path);
    expect(icc.removeNode('b')).toBe(0);
    expect(icc.get('dev', 'a', 'b')).toBe(-517);
  });

  test('wrong calls give their errors', () => {
    const icc = build({ a: 'b', b: '' });
    const [provider] = icc.providers;
    expect(icc.addNode(provider, { name: 'a' })).toBe(-17);
    expect(icc.addLink('nobody', 'a')).toBe(-22);
    expect(icc.removeLink('b', 'a')).toBe(-2);
    expect(icc.removeProvider(provider)).toBe(-16);
    expect(icc.removeLink('a', 'b')).toBe(0);
    expect(icc.get('dev', 'a', 'b')).toBe(-517);
    expect([icc.removeNode('a'), icc.removeNode('b'), icc.removeProvider(provider)]).toEqual([0, 0, 0]);
  });
});

describe('votes', () => {
  test('a failing set puts the old vote back, and set runs again with it', () => {
    const seen = [];
    const icc = build(
      { a: 'b', b: '' },
      { hooks: { ...FAMILIES.generic, floor: 0, set: (_, to) => (seen.push(to.avg), to.avg > 100 ? -5 : 0) } },
    );
    const path = icc.get('dev', 'a', 'b');
    expect([icc.setBw(path, 10, 20), icc.setBw(path, 500, 600)]).toEqual([0, -5]);
    expect(reading(icc, 'b')).toEqual([10, 20]);
    expect(seen).toEqual([10, 500, 10]);
  });

  test('a path needs a pair within one provider, unless the provider takes entering pairs', () => {
    const vote = (hooks) => {
      const icc = build({ a: 'b', b: '' }, { hooks, providerOf: (name) => Number(name === 'b') });
      return icc.setBw(icc.get('dev', 'a', 'b'), 1, 1);
    };
    expect([vote(FAMILIES.generic), vote(FAMILIES.exynos)]).toEqual([-22, 0]);
  });

  test('the floor swallows the newest average, and lifts only after the last sync_state', () => {
    const icc = build({ a: 'b', b: '' }, { booting: true });
    const [older, newer] = [icc.get('x', 'a', 'b'), icc.get('y', 'a', 'b')];
    expect(reading(icc, 'b')).toEqual([0, 0]);
    bulkSetBw(icc, [
      { path: older, avg: 5, peak: 6 },
      { path: newer, avg: 100, peak: 200 },
    ]);
    icc.syncState(icc.providers[0]);
    expect(reading(icc, 'b')).toEqual([2147483652, 2147483647]);
    icc.syncState(icc.providers[1]);
    expect(reading(icc, 'b')).toEqual([105, 200]);
  });

  test('bulk get takes all paths or none, and bulk enable undoes itself', () => {
    const icc = build({ a: 'b', b: '' });
    expect(
      bulkGet(icc, 'dev', [
        ['a', 'b'],
        ['b', 'a'],
      ]),
    ).toBe(-517);
    expect(icc.node('a').requests).toEqual([]);
    const paths = bulkGet(icc, 'dev', [
      ['a', 'b'],
      ['a', 'a'],
    ]);
    icc.setBw(paths[0], 7, 7);
    expect(bulkEnable(icc, paths)).toBe(-22);
    expect(reading(icc, 'b')).toEqual([0, 0]);
    bulkPut(icc, paths);
    expect(icc.node('a').requests).toEqual([]);
  });
});

describe('against a naive recomputation', () => {
  const LETTERS = [...'abcdef'];
  const letter = fc.constantFrom(...LETTERS);
  const graphs = fc.record(Object.fromEntries(LETTERS.map((name) => [name, fc.uniqueArray(letter, { maxLength: 3 })])));
  const kBps = fc.oneof(fc.nat(1000), fc.integer({ min: 2 ** 31, max: 2 ** 32 - 1 }));

  /** Tries every walk of each length in link order. */
  function naiveRoute(links, from, to) {
    for (let walks = [from], length = 0; length < LETTERS.length; length++) {
      const found = walks.find((walk) => walk.endsWith(to));
      if (found) return found;
      walks = walks.flatMap((walk) => links[walk.at(-1)].map((next) => walk + next));
    }
    return -517;
  }

  test('routes', () => {
    fc.assert(
      fc.property(graphs, letter, letter, (links, from, to) => {
        const path = build(links).get('dev', from, to);
        expect(typeof path === 'number' ? path : names(path)).toBe(naiveRoute(links, from, to));
      }),
      { seed: 1, numRuns: 400 },
    );
  });

  test('sums, peaks and buckets after any calls', () => {
    const call = fc.record({
      kind: fc.constantFrom('get', 'set', 'set', 'set', 'enable', 'disable', 'put', 'tag'),
      which: fc.nat(9),
      from: letter,
      to: letter,
      avg: kBps,
      peak: kBps,
      tag: fc.nat(7),
    });
    fc.assert(
      fc.property(graphs, fc.array(call, { minLength: 20, maxLength: 60 }), (links, calls) => {
        const icc = build(links, { hooks: FAMILIES['qcom-rpmh'] });
        const held = [];
        for (const { kind, which, from, to, avg, peak, tag } of calls) {
          const entry = held[which % held.length];
          if (kind === 'get' || !entry) {
            const path = from === to ? -1 : icc.get('dev', from, to);
            if (typeof path !== 'number') held.push({ path, avg: 0, peak: 0, tag: 0, on: true });
          } else if (kind === 'set') icc.setBw(entry.path, (entry.avg = avg), (entry.peak = peak));
          else if (kind === 'put') icc.put(held.splice(held.indexOf(entry), 1)[0].path);
          else if (kind === 'tag') {
            icc.setTag(entry.path, (entry.tag = tag));
            icc.setBw(entry.path, entry.avg, entry.peak);
          } else {
            entry.on = kind === 'enable';
            icc[kind](entry.path);
          }
        }
        for (const name of LETTERS) {
          const through = held.filter(({ path, on }) => on && names(path).includes(name));
          const sum = (entries) => entries.reduce((total, entry) => total + entry.avg, 0);
          expect(reading(icc, name)).toEqual([
            sum(through) % 2 ** 32,
            Math.max(0, ...through.map((entry) => entry.peak)),
          ]);
          expect(icc.node(name).bucketAvg).toEqual(
            [1, 2, 4].map((bit) => sum(through.filter((entry) => !entry.tag || entry.tag & bit))),
          );
        }
      }),
      { seed: 2, numRuns: 300 },
    );
  });
});
