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

/** One workspace from one for each suspend: a scenario for each, on paths that they share. */
export function joinSuspends(dumps: readonly { suspend?: { seconds?: number }; workspace: Workspace }[]): Workspace {
  const paths = new Map<string, PathDoc>();
  const uniqueId = nameDispenser('#');
  const scenarios = dumps.map(({ suspend, workspace }, index): Scenario => {
    const nth = nameDispenser('#');
    const votes = workspace.paths
      .filter(({ absent }) => !absent)
      .map((path): [string, Vote] => {
        const { id, tag = 0 } = remember(paths, nth(`${path.device} ${path.route?.join()}`), () => ({
          ...path,
          id: uniqueId(path.id),
        }));
        return [
          id,
          compact({
            ...voteOf(workspace.scenarios[0], path.id),
            tag: (path.tag ?? 0) === tag ? undefined : (path.tag ?? 0),
          }),
        ];
      });
    const name = `suspend ${index + 1}${suspend?.seconds === undefined ? '' : ` at ${suspend.seconds.toFixed(1)} s`}`;
    return { ...(suspend ? { name, suspend: true } : { name: 'captured' }), votes: Object.fromEntries(votes) };
  });
  const { workspace: last } = dumps[dumps.length - 1];
  const ids = new Set([...paths.values()].map(({ id }) => id));
  const devices = new Set([...paths.values()].map(({ device }) => device));
  return {
    ...last,
    consumers: last.consumers.map((each) =>
      devices.has(each.device) ? compact({ ...each, disabled: undefined }) : each,
    ),
    paths: [...paths.values(), ...last.paths.filter(({ absent, id }) => absent && !ids.has(id))],
    scenarios,
    scenario: scenarios[scenarios.length - 1].name,
    notices: [
      ...new Map(dumps.flatMap(({ workspace }) => workspace.notices).map((notice) => [notice.text, notice])).values(),
    ],
  };
}
