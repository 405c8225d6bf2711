import { runRules, type Finding, type RuleList } from '../rule.ts';
import { renumberedBinding, type ChangedFile } from '../rules/patch/bindings.ts';

/** The mistakes that lie in a change itself. A review also runs every other rule, before and after. */
export const OF_CHANGED_FILE: RuleList<ChangedFile> = [renumberedBinding];

export const checkChangedFile = (file: ChangedFile): Finding[] => runRules(OF_CHANGED_FILE, file);
