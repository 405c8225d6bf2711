// What the tests of the rules on votes and on devices share: a source `a` with a way to memory and one to registers.
import { design, findingsOf } from './helpers.ts';

export const MAX = 2147483647;
export const CAPTURE = { origin: { kind: 'capture' } };
export const RPMH = { family: 'qcom-rpmh' };
export const bcm = (name, nodes, more) => ({ name, nodes, keepalive: false, enableMask: 0, voteScale: 1, ...more });
export const vote = (device, avg, peak = 0, tag = 0) => [device, 'a', 'ddr', avg, peak, tag];
export const found = (rule, votes, more) => findingsOf(design(['a>ddr', 'a>regs'], votes, more), rule);
export const subjects = (...args) => found(...args).map((finding) => finding.subjects);
export const reading = (name, [avg, peak], [requestedAvg, requestedPeak]) => ({
  name,
  avg,
  peak,
  requestedAvg,
  requestedPeak,
});
