import { showsDevice } from '../workspace/index.ts';
import { bootFloor } from './rules/device/boot-floor.ts';
import { type Finding } from './finding.ts';
import { kernelLog } from './rules/device/kernel-log.ts';
import { maximumVote } from './rules/votes/maximum-vote.ts';
import { measuredSpells } from './rules/device/measured.ts';
import { memoryClock } from './rules/votes/memory-clock.ts';
import { overflow } from './rules/votes/overflow.ts';
import { sleepVote } from './rules/votes/sleep-vote.ts';
import { staleCapture } from './rules/device/stale-capture.ts';
import { suspendHolders } from './rules/device/suspend-holders.ts';
import { unexplainedLoad } from './rules/device/unexplained-load.ts';
import type { Model } from '../analysis/index.ts';

function firstOf(findings: Finding[], most = 1): Finding[] {
  const rest = findings.length - most;
  return findings
    .slice(0, most)
    .map((finding, i) =>
      rest > 0 && i === most - 1 ? { ...finding, message: `${finding.message} (${rest} more like it.)` } : finding,
    );
}

/** The few findings that explain a running device, most pressing first. A design has none. */
export function diagnose(model: Model): Finding[] {
  if (!showsDevice(model.workspace)) return [];
  return [
    ...bootFloor(model),
    ...suspendHolders(model),
    ...firstOf(overflow(model)),
    ...firstOf(maximumVote(model), 2),
    ...measuredSpells(model).slice(0, 3),
    ...firstOf(kernelLog(model), 2),
    ...firstOf(memoryClock(model)),
    ...unexplainedLoad(model),
    ...sleepVote(model).slice(0, 1),
    ...firstOf(staleCapture(model)),
  ];
}
