import type { DriverFacts } from '../../read/index.ts';
import { runRules, type Finding, type RuleList } from '../rule.ts';
import { linkByIndex } from '../rules/driver/link-by-index.ts';
import { duplicateId, listCount, unlistedBcm, unlistedNode } from '../rules/driver/tables.ts';

/** The mistakes that only the source shows, since they leave no trace in what it registers. */
export const OF_DRIVER: RuleList<DriverFacts> = [listCount, duplicateId, unlistedNode, unlistedBcm, linkByIndex];

export function checkDriver(facts: DriverFacts): Finding[] {
  // A BCM that two providers share is read twice.
  const distinct = new Map(runRules(OF_DRIVER, facts).map((each) => [`${each.line} ${each.message}`, each]));
  return [...distinct.values()];
}
