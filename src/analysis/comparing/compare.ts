import { unique } from '../../workspace/index.ts';
import { factsOf, type Compared, type Fact } from './facts.ts';
import type { Model } from '../loads/model.ts';
import { alignNames, isPortOf, pathKeysOf } from './pairing.ts';
import { differingDetails } from './source-details.ts';

export interface Difference {
  /** The last three are only in a review. */
  what: Compared | 'driver' | 'board' | 'use case';
  change: 'added' | 'removed' | 'changed';
  name: string;
  /** The nodes that it concerns, named as on the combined graph. */
  nodes: string[];
  before?: string;
  after?: string;
}

/** The two sides of a fact in words; undefined if they are the same. */
function sidesOf(old: Fact, now: Fact): Pick<Difference, 'before' | 'after'> | undefined {
  const [oldDetails, newDetails] = differingDetails(old.details, now.details);
  if (old.value === now.value) return newDetails ? { before: oldDetails, after: newDetails } : undefined;
  const text = old.shown === now.shown ? 'value' : 'shown';
  return {
    before: [old[text], oldDetails].filter(Boolean).join(', '),
    after: [now[text], newDetails].filter(Boolean).join(', '),
  };
}

function differences(what: Compared, before: Map<string, Fact>, after: Map<string, Fact>): Difference[] {
  const found: Difference[] = [];
  for (const [key, fact] of after) {
    const { name, nodes, value } = fact;
    const old = before.get(key);
    const sides = old && sidesOf(old, fact);
    if (!old) found.push({ what, change: 'added', name, nodes, after: value });
    else if (sides) found.push({ what, change: 'changed', name, nodes: unique([...old.nodes, ...nodes]), ...sides });
  }
  for (const [key, { name, nodes, value }] of before)
    if (!after.has(key)) found.push({ what, change: 'removed', name, nodes, before: value });
  return found;
}

export function compareModels(before: Model, after: Model): Difference[] {
  const isPort = isPortOf(before, after);
  const old = factsOf(before, alignNames(before, after), pathKeysOf(before.workspace, after.workspace), isPort);
  const now = factsOf(after, after.graph.nodeNames, pathKeysOf(after.workspace, before.workspace), isPort);
  const compare = (...kinds: Compared[]): Difference[] =>
    kinds.flatMap((what) => differences(what, old[what], now[what]));
  if (isPort) return compare('node', 'link', 'bcm');
  return [
    // Only two drivers' own tables tell that a provider has come or gone.
    ...(old.provider.size && now.provider.size ? compare('provider') : []),
    ...compare('node', 'link', 'bcm', 'path'),
    // These come and go with their path or node, which is told already.
    ...compare('route', 'vote', 'load').filter(({ change }) => change === 'changed'),
  ];
}
