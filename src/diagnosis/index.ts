// Every finding, and the lines of the kernel's log.
export { checkWorkspace, SEVERITIES } from './check.ts';
export { diagnose } from './diagnose.ts';
export type { Finding } from './finding.ts';
export { kernelLog } from './log/reader.ts';
export { reviewConsumers } from './rules/consumers/index.ts';
export { isBindingHeader, renumbered } from './rules/patch/bindings.ts';
