import { offTest, scenariosInUse, tagOf, voteOf, type Workspace } from '../workspace/index.ts';
import { escapeCsv } from './escape.ts';

const HEADER = ['scenario', 'id', 'device', 'path', 'src', 'dst', 'avg (kB/s)', 'peak (kB/s)', 'tag', 'enabled'];

/** Every vote of every scenario in use. The byte-order mark makes Excel read it as UTF-8. */
export function writeVotesCsv(workspace: Workspace): string {
  const isOff = offTest(workspace);
  const paths = workspace.paths.filter((path) => !isOff(path) && !path.unresolved);
  const rows = scenariosInUse(workspace).flatMap((scenario) =>
    paths.map((path) => {
      const vote = voteOf(scenario, path.id);
      const names = [scenario.name, path.id, path.device, path.name ?? '', path.src, path.dst].map(escapeCsv);
      return [...names, vote.avg, vote.peak, tagOf(path, vote), vote.enabled === false ? 'no' : 'yes'];
    }),
  );
  return `\ufeff${[HEADER, ...rows].map((row) => row.join(',')).join('\r\n')}\r\n`;
}
