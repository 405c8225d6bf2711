import { compact } from '../collections.ts';
import { activeScenario, pathIdFor } from '../document.ts';
import { InputError } from '../errors.ts';
import { enforceLimit } from '../limits.ts';
import type { ConsumerDoc, PathDoc, Scenario, Vote, Workspace } from '../schema.ts';
import { freeName } from '../text.ts';

export function setVotes(workspace: Workspace, votes: Record<string, Vote>): Workspace {
  const active = activeScenario(workspace);
  const scenarios = workspace.scenarios.map((each) =>
    each === active ? { ...each, votes: { ...each.votes, ...votes } } : each,
  );
  return { ...workspace, scenarios };
}

export const setVote = (workspace: Workspace, pathId: string, vote: Vote): Workspace =>
  setVotes(workspace, { [pathId]: compact(vote) });

/** The new path comes last. */
export function addPath(workspace: Workspace, path: Omit<PathDoc, 'id'>): Workspace {
  if (!path.device.trim()) throw new InputError('A path needs a consumer name.');
  enforceLimit('paths', workspace.paths.length + 1);
  const id = freeName(pathIdFor(path), new Set(workspace.paths.map((each) => each.id)), '#');
  return { ...workspace, paths: [...workspace.paths, compact({ id, ...path })] };
}

export function removePath(workspace: Workspace, pathId: string): Workspace {
  const without = (scenario: Scenario): Scenario => ({
    ...scenario,
    votes: Object.fromEntries(Object.entries(scenario.votes).filter(([id]) => id !== pathId)),
  });
  return {
    ...workspace,
    paths: workspace.paths.filter(({ id }) => id !== pathId),
    scenarios: workspace.scenarios.map(without),
  };
}

export const changePath = (workspace: Workspace, pathId: string, change: Partial<PathDoc>): Workspace => ({
  ...workspace,
  paths: workspace.paths.map((path) => (path.id === pathId ? compact({ ...path, ...change }) : path)),
});

/** Adds the consumer if it is new. */
export function changeConsumer(workspace: Workspace, device: string, change: Partial<ConsumerDoc>): Workspace {
  const known = workspace.consumers.some((consumer) => consumer.device === device);
  const consumers = known ? workspace.consumers : [...workspace.consumers, { device }];
  return {
    ...workspace,
    consumers: consumers.map((each) => (each.device === device ? compact({ ...each, ...change }) : each)),
  };
}

/** Enables a disabled device, and acquires those of its paths that were absent. */
export const switchOn = (workspace: Workspace, device: string): Workspace => ({
  ...changeConsumer(workspace, device, { disabled: undefined }),
  paths: workspace.paths.map((path) => (path.device === device ? compact({ ...path, absent: undefined }) : path)),
});

/** Adds a scenario under a free name, and shows it. */
export function addScenario(workspace: Workspace, scenario: Scenario): Workspace {
  const name = freeName(scenario.name.trim() || 'scenario', new Set(workspace.scenarios.map((each) => each.name)));
  return { ...workspace, scenarios: [...workspace.scenarios, { ...scenario, name }], scenario: name };
}

export function renameScenario(workspace: Workspace, from: string, to: string): Workspace {
  if (from === to) return workspace;
  if (!to.trim()) throw new InputError('A scenario needs a name.');
  if (workspace.scenarios.some(({ name }) => name === to)) throw new InputError(`There is already a scenario "${to}".`);
  return {
    ...workspace,
    scenarios: workspace.scenarios.map((each) => (each.name === from ? { ...each, name: to } : each)),
    scenario: activeScenario(workspace).name === from ? to : workspace.scenario,
  };
}

export function removeScenario(workspace: Workspace, name: string): Workspace {
  const scenarios = workspace.scenarios.filter((each) => each.name !== name);
  if (!scenarios.length) throw new InputError('The last scenario cannot be deleted.');
  return { ...workspace, scenarios, scenario: activeScenario({ ...workspace, scenarios }).name };
}
