import { setVotes, type Workspace } from '../workspace/index.ts';
import { aggregation, parts, routes } from './basics.ts';
import type { Lesson, Setup } from './lesson.ts';
import { bootFloor, bottleneck, deviceTree, sleep } from './real-soc.ts';
import { sizing } from './sizing.ts';

export const LESSONS: Lesson[] = [parts, routes, aggregation, bottleneck, sleep, bootFloor, deviceTree, sizing];

export function applySetup(loaded: Workspace, { votes = {}, unprobed, ...settings }: Omit<Setup, 'text'>): Workspace {
  const providers = unprobed ? loaded.providers.filter(({ device }) => !unprobed.includes(device)) : loaded.providers;
  return setVotes({ ...loaded, ...settings, providers }, votes);
}
