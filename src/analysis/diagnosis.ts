import { isMemory } from '../workspace/document.ts';
import { listOf, plural } from '../workspace/text.ts';
import { bootFloor } from './findings/boot-floor.ts';
import { isFromDevice, type Finding } from './findings/finding.ts';
import { kernelLog } from './findings/kernel-log.ts';
import { maximumVote } from './findings/maximum-vote.ts';
import { memoryClock } from './findings/memory-clock.ts';
import { overflow } from './findings/overflow.ts';
import { sleepVote } from './findings/sleep-vote.ts';
import { staleCapture } from './findings/stale-capture.ts';
import type { Model } from './model.ts';
import { labelOf } from './requests.ts';

function firstOf(findings: Finding[], most = 1): Finding[] {
  const rest = findings.length - most;
  return findings
    .slice(0, most)
    .map((finding, i) =>
      rest > 0 && i === most - 1 ? { ...finding, message: `${finding.message} (${rest} more like it.)` } : finding,
    );
}

/** One sentence for all holders: those that keep the memory awake, if any do. */
function sleepSummary(model: Model): Finding[] {
  const all = sleepVote(model);
  const memories = model.network.docs.filter(isMemory).map(({ name }) => name);
  const ofMemory = all.filter(({ subjects }) => subjects.some((name) => memories.includes(name)));
  const named = ofMemory.length ? ofMemory : all;
  if (all.length < 2) return all;
  const holders = listOf(
    named.map(({ subjects }) => labelOf(model.workspace, subjects[0])),
    4,
  );
  const others =
    all.length > named.length ? `, and ${plural(all.length - named.length, 'other device')} on other buses` : '';
  const message = `Votes that stay in sleep${ofMemory.length ? ' and keep the memory awake' : ''}: ${holders}${others}.`;
  return [{ ...named[0], subjects: named[0].subjects.slice(1), message }];
}

/** The few findings that explain a running device, most pressing first. A design has none. */
export function diagnose(model: Model): Finding[] {
  if (!isFromDevice(model) && !model.workspace.log.length) return [];
  return [
    ...bootFloor(model),
    ...firstOf(overflow(model)),
    ...firstOf(maximumVote(model), 2),
    ...firstOf(kernelLog(model), 2),
    ...firstOf(memoryClock(model)),
    ...sleepSummary(model),
    ...firstOf(staleCapture(model)),
  ];
}
