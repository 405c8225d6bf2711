import {
  compact,
  nameDispenser,
  remember,
  voteOf,
  type PathDoc,
  type Scenario,
  type Vote,
  type Workspace,
} from '../../workspace/index.ts';
import { withRunning } from './paths.ts';

/** One workspace from one for each suspend: a scenario for each, on paths that they share. */
export function joinSuspends(dumps: readonly { suspend?: { seconds?: number }; workspace: Workspace }[]): Workspace {
  const paths = new Map<string, PathDoc>();
  const uniqueId = nameDispenser('#');
  const scenarios = dumps.map(({ suspend, workspace }, index): Scenario => {
    const nth = nameDispenser('#');
    const votes = workspace.paths
      .filter(({ absent }) => !absent)
      .map((path): [string, Vote] => {
        // The second twin of one dump is the second twin of the next.
        const key = nth(`${path.device} ${path.route?.join()}`);
        const shared = remember(paths, key, () => ({ ...path, id: uniqueId(path.id) }));
        const { tag = 0 } = path;
        const vote = voteOf(workspace.scenarios[0], path.id);
        return [shared.id, compact({ ...vote, tag: tag === (shared.tag ?? 0) ? undefined : tag })];
      });
    const name = `suspend ${index + 1}${suspend?.seconds === undefined ? '' : ` at ${suspend.seconds.toFixed(1)} s`}`;
    return { ...(suspend ? { name, suspend: true } : { name: 'captured' }), votes: Object.fromEntries(votes) };
  });
  const { workspace: last } = dumps[dumps.length - 1];
  const ids = new Set([...paths.values()].map(({ id }) => id));
  const notices = dumps.flatMap(({ workspace }) => workspace.notices);
  return {
    ...last,
    consumers: withRunning(last.consumers, [...paths.values()]),
    paths: [...paths.values(), ...last.paths.filter(({ absent, id }) => absent && !ids.has(id))],
    scenarios,
    scenario: scenarios[scenarios.length - 1].name,
    notices: [...new Map(notices.map((notice) => [notice.text, notice])).values()],
  };
}
