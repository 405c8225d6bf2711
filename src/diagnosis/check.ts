import { compact, scenariosInUse, type Workspace } from '../workspace/index.ts';
import { forEachScenario, type Model } from '../analysis/index.ts';
import { bootFloor } from './rules/device/boot-floor.ts';
import type { Finding, Rule } from './finding.ts';
import { brokenWays } from './rules/topology/gateways.ts';
import { keepalive } from './rules/device/keepalive.ts';
import { kernelLog } from './rules/device/kernel-log.ts';
import { latencyBudget } from './rules/topology/latency-budget.ts';
import { danglingLink, isolatedNode } from './rules/topology/links.ts';
import { maximumVote } from './rules/votes/maximum-vote.ts';
import { measuredSpells, sentDiffers } from './rules/device/measured.ts';
import { memoryClock } from './rules/votes/memory-clock.ts';
import { noRoute } from './rules/topology/no-route.ts';
import { overflow } from './rules/votes/overflow.ts';
import { realTime } from './rules/votes/real-time.ts';
import { nearLimit, overMargin, saturated } from './rules/votes/saturated.ts';
import { shortPath } from './rules/votes/short-path.ts';
import { sleepVote } from './rules/votes/sleep-vote.ts';
import { staleCapture } from './rules/device/stale-capture.ts';
import { suspendHolders } from './rules/device/suspend-holders.ts';
import { brokenBcms, brokenQos, noSyncState, sharedRpmIds } from './rules/topology/tables.ts';
import { unknownTagBits } from './rules/votes/tag-mismatch.ts';
import { unexplainedLoad } from './rules/device/unexplained-load.ts';

const sourceFaults: Rule = ({ workspace }) => workspace.sourceFaults;

const OF_TOPOLOGY: Rule[] = [
  sourceFaults,
  kernelLog,
  suspendHolders,
  measuredSpells,
  noRoute,
  danglingLink,
  isolatedNode,
  latencyBudget,
  brokenWays,
  brokenBcms,
  sharedRpmIds,
  brokenQos,
  noSyncState,
];
const OF_VOTES: Rule[] = [
  bootFloor,
  overflow,
  maximumVote,
  saturated,
  overMargin,
  realTime,
  nearLimit,
  shortPath,
  memoryClock,
  staleCapture,
  sentDiffers,
  unexplainedLoad,
  sleepVote,
  keepalive,
  unknownTagBits,
];

export const SEVERITIES = ['error', 'warning', 'note'];

/** Every finding, over every scenario in use, errors first. */
export function checkWorkspace(workspace: Workspace): Finding[] {
  const scenarios = scenariosInUse(workspace);
  const found = forEachScenario(
    workspace,
    (model: Model) => {
      const { scenario } = model.workspace;
      const once = scenario === scenarios[0].name ? OF_TOPOLOGY.flatMap((rule) => rule(model)) : [];
      const ofVotes = OF_VOTES.flatMap((rule) => rule(model));
      return [...ofVotes.map((finding) => (scenarios.length > 1 ? { ...finding, scenario } : finding)), ...once];
    },
    scenarios,
  );
  return found
    .flat()
    .map(compact)
    .sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
}
