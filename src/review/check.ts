import { checkWorkspace, SEVERITIES, type Finding } from '../diagnosis/index.ts';
import { groupBy, InputError, type Workspace } from '../workspace/index.ts';
import { boardFromFacts, Catalog, KernelTree, openInTree, type OnProgress } from '../boards/index.ts';

/** What a finding is, whichever board shows it and whatever line it has moved to. */
export const findingKey = ({ rule, severity, message, file = '' }: Finding): string =>
  [rule, severity, file.endsWith('.dts') ? '' : file, message].join('\n');

/** Each finding once. Of one that a disabled device softens on some boards, the form that another board has. */
export function distinctFindings(findings: readonly Finding[]): Finding[] {
  const ranked = findings.toSorted((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
  return [
    ...groupBy(ranked, (finding) =>
      findingKey({ ...finding, severity: 'note', message: finding.message.replace(' (disabled)', '') }),
    ).values(),
  ].map(([first]) => first);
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
  const [sources, boards] = [await tree.driverFiles(), [...(await tree.boardsWithProviders()).keys()]];
  const paths = [...sources.map(({ name }) => name), ...boards];
  const findings: Finding[] = [];
  let drivers = 0;
  for (const [done, path] of paths.entries()) {
    onProgress?.(done, paths.length);
    try {
      if (path.endsWith('.c') && !(await tree.driver(path))) continue;
      if (path.endsWith('.c')) drivers++;
      const opened = path.endsWith('.c')
        ? openInTree({ tree, path }, catalog)
        : boardFromFacts(tree, path, await tree.board(path), catalog);
      findings.push(...findingsIn(await opened, path));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      findings.push({
        rule: 'unreadable',
        severity: 'error',
        subjects: [path],
        message: error.message,
        advice: 'Correct it, and check again.',
        file: path,
      });
    }
  }
  return { findings: distinctFindings(findings), drivers, boards: boards.length };
}
