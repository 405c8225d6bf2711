import {
  activeScenario,
  formatBandwidth,
  groupBy,
  isFromDevice,
  isMemory,
  listOf,
  range,
  unique,
} from '../../../workspace/index.ts';
import { inBucket } from '../../../core/index.ts';
import { labelOf, type Model } from '../../../analysis/index.ts';
import { namesOf, type Finding, type Rule } from '../../finding.ts';

/** The nodes on which a path's vote stays in the sleep bucket. */
function heldInSleep(model: Model, path: number): number[] {
  const request = model.network.paths[path];
  const tagUnknown = model.workspace.origin.untagged && !request?.tag;
  if (!request?.enabled || !(request.avg || request.peak) || tagUnknown) return [];
  return model.graph.routes[path].filter((node) => {
    const bit = model.families[node].bucketBits?.sleep;
    return bit !== undefined && inBucket(request.tag, bit);
  });
}

/** One finding for each cause: the votes that keep the memory awake, then those that only hold other buses. */
export const sleepVote: Rule = (model) => {
  const { workspace, network, loads } = model;
  // A use case shows a chip at work, and says nothing about what its drivers do before they suspend.
  // What was held at a suspend has a rule of its own.
  if (activeScenario(workspace).builtIn || activeScenario(workspace).suspend) return [];
  const holding = range(workspace.paths.length).filter((path) => heldInSleep(model, path).length);
  const bcms = network.providers.flatMap((provider) => provider.bcms ?? []);
  const holdsMemory = (path: number): boolean => heldInSleep(model, path).some((node) => isMemory(network.docs[node]));
  const size = (path: number): number => Math.max(loads.paths.avg[path], loads.paths.peak[path]);
  return [true, false].flatMap((ofMemory): Finding[] => {
    const paths = holding.filter((path) => holdsMemory(path) === ofMemory).sort((a, b) => size(b) - size(a));
    if (!paths.length) return [];
    const byDevice = groupBy(paths, (path) => workspace.paths[path].device);
    const names = namesOf(model, unique(paths.flatMap((path) => heldInSleep(model, path).reverse())));
    const heldBcms = unique(
      bcms.filter((bcm) => bcm.nodes.some((name) => names.includes(name))).map(({ name }) => name),
    );
    const holders = [...byDevice].map(
      ([device, [path]]) =>
        `${labelOf(workspace, device)} (avg ${formatBandwidth(loads.paths.avg[path])}, peak ${formatBandwidth(loads.paths.peak[path])})`,
    );
    return [
      {
        rule: 'sleep-vote',
        severity: isFromDevice(model.workspace) ? 'warning' : 'note',
        subjects: [...byDevice.keys(), ...names, ...heldBcms],
        message: `Votes that stay in sleep and ${ofMemory ? 'keep the memory awake' : `hold other buses${heldBcms.length ? ` (BCM ${listOf(heldBcms, 4)})` : ''}`}: ${listOf(holders, ofMemory ? 6 : 3)}.`,
        advice:
          'That is harmless if each driver drops its vote before suspend. One that does not needs that fixed, or an active-only tag.',
      },
    ];
  });
};
