import {
  bestOf,
  createWorkspace,
  sameJson,
  sumOf,
  voteOf,
  type Scenario,
  type Workspace,
} from '../../workspace/index.ts';
import { buildDesign } from '../build/build.ts';
import { findRenamed } from './changes.ts';
import type { DesignText } from './text.ts';
import { votesAlike } from './use-cases.ts';

/** The share of the paths in use in either that have the same vote in both. */
function likeness(a: Scenario, b: Scenario, { paths }: Workspace): number {
  const used = paths.filter(({ id }) => [a, b].some((each) => voteOf(each, id).avg || voteOf(each, id).peak));
  return used.length ? sumOf(used, (path) => Number(votesAlike(a, b, path))) / used.length : 1;
}

/** A copy of a use case starts as a copy of its lines, so that its pipelines run in it too. */
export function writeUseCaseNames(text: DesignText, workspace: Workspace): void {
  const { scenarios } = workspace;
  const [before, after] = [text.design.useCases, scenarios].map((all) => all.map(({ name }) => name));
  if (sameJson(before, after) || (!before.length && sameJson(scenarios, createWorkspace().scenarios))) return;
  const present = before.length ? buildDesign(text.design, '').scenarios : [];
  const renamed = findRenamed(before, after, (from, to) => {
    const [was, is] = [before.indexOf(from), after.indexOf(to)];
    // The place tells, where all the votes have changed too.
    return likeness(present[was], scenarios[is], workspace) + Number(was === is) / 2;
  });
  const known = new Set([...before, ...renamed.values()]);
  for (const scenario of scenarios.filter(({ name }) => !known.has(name))) {
    const keys = ['use cases', scenario.name];
    const model = bestOf(present, (each) => likeness(each, scenario, workspace));
    if (model && likeness(model, scenario, workspace) >= 1 / 2) text.copy(['use cases', model.name], keys);
    else text.set(keys, {});
    if (scenario.assumes) text.comment(keys, scenario.assumes);
  }
  for (const name of before.filter((each) => !after.includes(each))) {
    const to = renamed.get(name);
    if (to === undefined) text.set(['use cases', name], undefined);
    else text.rename(['use cases', name], to);
  }
}
