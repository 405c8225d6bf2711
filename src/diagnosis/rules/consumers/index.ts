import { listOf, warning, type SourceFault } from '../../../workspace/index.ts';
import { missingPath, oddEngine, swappedEnds, usualPaths, wrongPort, wrongProvider } from './ends.ts';
import { namesOutOfOrder, wrongNames } from './names.ts';
import { subjectsOf, type Board, type ConsumerRule } from './subjects.ts';
import { activeOnlyTraffic } from './tags.ts';

const RULES: ConsumerRule[] = [
  wrongProvider,
  swappedEnds,
  wrongPort,
  oddEngine,
  missingPath,
  wrongNames,
  namesOutOfOrder,
  activeOnlyTraffic,
];

const MOST_REVIEWED = 1000;

/** The mistakes in a device tree that still resolve to something. */
export function reviewConsumers(board: Board): SourceFault[] {
  const subjects = subjectsOf(board);
  const pathless = (board.facts.pathless ?? []).flatMap((node) => {
    const { device, compatible, dtPath } = node;
    const usual = usualPaths(subjects, compatible, dtPath);
    return usual.length
      ? warning(
          'missing-path',
          [device],
          node,
          `${device}: it has no interconnects, where the other ${compatible} devices beside it have ${listOf(usual)}.`,
          'Add them, as they do.',
        )
      : [];
  });
  // The rules compare each consumer with all, which a generated tree of many thousands would not bear.
  return subjects.length > MOST_REVIEWED
    ? []
    : [...subjects.flatMap((subject) => RULES.flatMap((rule) => rule(subject, subjects, board))), ...pathless];
}
