import { checkUnreadable, checkWorkspace, errorsFirst, withoutDisabledMark, type Finding } from '../diagnosis/index.ts';
import { groupBy, InputError, type Workspace } from '../workspace/index.ts';
import { boardFromFacts, openInTree, type Catalog, type KernelTree, type OnProgress } from '../boards/index.ts';

/** What a finding is, whichever board shows it and whatever line it has moved to. */
export const findingKey = ({ rule, severity, message, file = '' }: Finding): string =>
  [rule, severity, file.endsWith('.dts') ? '' : file, message].join('\n');

/** Each finding once. Of one that a disabled device softens on some boards, the form that another board has. */
export function distinctFindings(findings: readonly Finding[]): Finding[] {
  const keyIfEnabled = (finding: Finding): string =>
    findingKey({ ...finding, severity: 'note', message: withoutDisabledMark(finding.message) });
  return [...groupBy(errorsFirst(findings), keyIfEnabled).values()].map(([gravest]) => gravest);
}

/** A finding that has no place of its own is the board's. */
export const findingsIn = (workspace: Workspace, file: string): Finding[] =>
  checkWorkspace(workspace).map((finding) => ({ file, ...finding }));

/** Every driver and every board with a provider. A file that cannot be read is a finding too. */
export async function checkTree(
  tree: KernelTree,
  catalog: Catalog,
  onProgress?: OnProgress,
): Promise<{ findings: Finding[]; drivers: number; boards: number }> {
  const sources = (await tree.driverFiles()).map(({ name }) => name);
  const boards = [...(await tree.boardsWithProviders()).keys()];
  const paths = [...sources, ...boards];
  const findings: Finding[] = [];
  let drivers = 0;
  for (const [done, path] of paths.entries()) {
    onProgress?.(done, paths.length);
    try {
      if (!path.endsWith('.c')) {
        findings.push(...findingsIn(await boardFromFacts(tree, path, await tree.board(path), catalog), path));
      } else if (await tree.driver(path)) {
        drivers++;
        findings.push(...findingsIn(await openInTree({ tree, path }, catalog), path));
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      findings.push(...checkUnreadable({ path, error }));
    }
  }
  return { findings: distinctFindings(findings), drivers, boards: boards.length };
}
