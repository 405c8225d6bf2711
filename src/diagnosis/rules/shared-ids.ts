// The rules that have a check of a device tree and one of a model. Those load apart, and share only this.
import type { RuleInfo } from '../rule.ts';

export const NO_ROUTE: RuleInfo = {
  id: 'no-route',
  severity: 'error',
  otherSeverities: ['note'],
  explanation:
    "No links join a path's ends, or an end is not in its provider. The driver cannot get the path, so its probe fails or waits for ever.",
};

export const TAG_MISMATCH: RuleInfo = {
  id: 'tag-mismatch',
  severity: 'warning',
  otherSeverities: ['note'],
  explanation:
    "A path's ends carry different tags, so the kernel drops the tag; or the tag has bits that the family lacks. The vote then holds in other power states than were meant.",
};
