import { forEach, runRules, type Finding, type RuleList } from '../rule.ts';
import { activeOnly } from '../rules/consumers/active-only.ts';
import { swappedEnds, wrongProvider } from '../rules/consumers/ends.ts';
import { missingPath, noPathsAtAll } from '../rules/consumers/missing-path.ts';
import { missingName, nameOrder, wrongName } from '../rules/consumers/names.ts';
import { badInterconnects, badOppTable, unequalTags, unresolvedPath } from '../rules/consumers/property.ts';
import { boardOf, type Board, type Consumer, type ResolvedBoard } from '../rules/consumers/subjects.ts';
import { unknownProvider } from '../rules/consumers/unknown-provider.ts';
import { misroutedRegisters, oddEngine, othersPort } from '../rules/consumers/wrong-port.ts';

export const OF_DEVICE_TREE: RuleList<Board> = [
  // What the kernel would refuse or drop.
  forEach(
    ({ consumers }) => consumers,
    [badOppTable, badInterconnects, forEach(({ ways }: Consumer) => ways, [unresolvedPath, unequalTags])],
  ),
  // The mistakes that still resolve to something.
  forEach(
    ({ consumers, isComparable }) => (isComparable ? consumers : []),
    [
      wrongProvider,
      swappedEnds,
      othersPort,
      oddEngine,
      missingPath,
      wrongName,
      missingName,
      nameOrder,
      misroutedRegisters,
      activeOnly,
    ],
  ),
  noPathsAtAll,
  unknownProvider,
];

export const checkDeviceTree = (board: ResolvedBoard): Finding[] => runRules(OF_DEVICE_TREE, boardOf(board));
