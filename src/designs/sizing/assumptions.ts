import {
  calculate,
  consumerTitle,
  consumerTitles,
  exactShare,
  formatCeiling,
  groupBy,
  listOf,
  memoryName,
  providerLabel,
  range,
} from '../../workspace/index.ts';
import { isKnown, memoryOf, Model } from '../../analysis/index.ts';

/** Every estimate that the verdict rests on, as [subject, assumption]. */
export function assumptionsOf(model: Model): [string, string][] {
  const { workspace, graph, ceilings } = model;
  const titleOf = consumerTitles(workspace);
  const rows: [string, string][] = [
    [
      'Traffic',
      'Figures are requests and estimates, not measured traffic. Averages add up, and the highest peak counts.',
    ],
  ];
  if (workspace.margin) rows.push(['Margin', `${exactShare(workspace.margin)} of each capacity stays spare.`]);
  for (const provider of workspace.providers) {
    const { efficiency, hitRate, dram, nodes } = provider;
    const add = (text: string): number => rows.push([providerLabel(provider), text]);
    if (efficiency) add(`An estimated ${exactShare(efficiency)} of its capacity is usable.`);
    else if (dram) add('All of its capacity is taken as usable, which no real memory reaches. Give it an efficiency.');
    if (dram && nodes.length > 1) add(`Traffic is interleaved evenly over ${nodes.length} controllers.`);
    if (hitRate) add(`An estimated ${exactShare(hitRate)} of the traffic to memory ends in this cache.`);
  }
  const memory = memoryOf(workspace);
  if (memory)
    rows.push([
      'Memory',
      `${memoryName(memory)}, with all of its pins' rate taken as usable. Source: ${memory.reference}.`,
    ]);
  const realTime = workspace.consumers.filter((consumer) => consumer.realTime).map(consumerTitle);
  if (realTime.length) rows.push(['Real time', `${listOf(realTime, 20)} must get all that is asked.`]);
  const devices = new Map(workspace.paths.map(({ id, device }) => [id, device]));
  for (const { name, assumes, votes } of workspace.scenarios) {
    if (assumes) rows.push([name, assumes]);
    for (const [id, { basis, workload }] of Object.entries(votes)) {
      const how = basis ?? (workload && calculate(workload)?.formula);
      if (how) rows.push([`${name}: ${titleOf(devices.get(id) ?? id)}`, `Estimated as ${how}.`]);
    }
  }
  const unstated = range(ceilings.length).filter((node) => !isKnown(ceilings[node]));
  for (const nodes of groupBy(
    unstated,
    (node) => `${graph.nodeProvider[node]} ${ceilings[node].kHz} ${ceilings[node].basis}`,
  ).values()) {
    const { label, count } = graph.providers[graph.nodeProvider[nodes[0]]];
    const ceiling = ceilings[nodes[0]];
    const which = nodes.length === count ? 'all nodes' : nodes.map((node) => graph.nodeNames[node]).join(', ');
    rows.push([label, `Ceiling ${formatCeiling(ceiling) || 'unknown'} (${ceiling.basis}), for ${which}.`]);
  }
  return rows;
}
