import { runRules, type Finding, type RuleList } from '../rule.ts';
import { unreadable, type UnreadableFile } from '../rules/input/unreadable.ts';

export const OF_UNREADABLE_FILE: RuleList<UnreadableFile> = [unreadable];

export const checkUnreadable = (file: UnreadableFile): Finding[] => runRules(OF_UNREADABLE_FILE, file);
