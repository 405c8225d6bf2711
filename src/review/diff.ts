import type { StructuredPatchHunk } from 'diff';
import { normalPath } from '../boards/index.ts';
import { InputError } from '../workspace/index.ts';

interface FilePatch {
  /** Unset for a new file. */
  from?: string;
  /** Unset for a deleted file. */
  to?: string;
  hunks: StructuredPatchHunk[];
  isCopy?: boolean;
}

const HUNK = /^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/;
const MOVED = /^(rename|copy) (from|to) (.+)/;

const nameIn = (written: string): string => written.split('\t')[0].replace(/^"(.*)"$/, '$1');

/** Drops the "a/" of "a/arch/...". A diff that was made with no such prefix starts at a folder of the kernel. */
const withoutPrefix = (name: string): string =>
  /^(?:arch|drivers|include)\/|^\//.test(name) ? name : name.replace(/^[^/.][^/]*\//, '');

function pathOf(name: string, file: string, relative = name): string | undefined {
  if (name === '/dev/null') return undefined;
  const path = normalPath(relative);
  if (!path) throw new InputError(`This patch names a file outside the tree: ${name}.`, { file });
  return path;
}

/** The hunk whose header is at `start`. Undefined if its lines do not add up to what that says. */
function readHunk(lines: readonly string[], start: number): StructuredPatchHunk | undefined {
  const figures: (string | undefined)[] = HUNK.exec(lines[start])?.slice(1) ?? [];
  const [oldStart, oldLines, newStart, newLines] = figures.map((digits) => Number(digits ?? 1));
  const body: string[] = [];
  let oldLeft = oldLines;
  let newLeft = newLines;
  // A backslash starts the remark that a file ends without a newline.
  for (let at = start + 1; oldLeft > 0 || newLeft > 0 || lines[at]?.startsWith('\\'); at++) {
    if (at >= lines.length) return undefined;
    // Mail programs drop the space of an empty context line.
    const line = lines[at] || ' ';
    if (!/^[ +\-\\]/.test(line)) return undefined;
    if (/^[ -]/.test(line)) oldLeft--;
    if (/^[ +]/.test(line)) newLeft--;
    body.push(line);
  }
  // A hunk with no old lines names the line before its place.
  return { oldStart: oldLines ? oldStart : oldStart + 1, oldLines, newStart, newLines, lines: body };
}

/** What a unified diff does to each file. Any text may stand around it. */
export function readDiff(text: string, file: string): FilePatch[] {
  const lines = text.split('\n');
  const patches: FilePatch[] = [];
  const sideOf = (line: string): string | undefined => {
    const name = nameIn(line.slice('--- '.length));
    return pathOf(name, file, withoutPrefix(name));
  };
  let inGitHeader = false;
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at];
    const current = patches.at(-1);
    const [, verb, side, name] = MOVED.exec(line) ?? [];
    if (line.startsWith('diff --git ')) {
      patches.push({ hunks: [] });
      inGitHeader = true;
    } else if (verb && current && inGitHeader) {
      current[side as 'from' | 'to'] = pathOf(nameIn(name), file);
      if (verb === 'copy') current.isCopy = true;
    } else if (line.startsWith('--- ') && lines[at + 1]?.startsWith('+++ ')) {
      const header = inGitHeader ? patches.pop() : undefined;
      patches.push({ from: sideOf(line), to: sideOf(lines[at + 1]), hunks: [], isCopy: header?.isCopy });
      inGitHeader = false;
      at++;
    } else if (current && HUNK.test(line)) {
      const hunk = readHunk(lines, at);
      if (!hunk)
        throw new InputError(`A hunk for ${current.to ?? current.from} is cut short or was rewrapped.`, {
          file,
          advice: 'Take the patch from the list archive, or with b4.',
        });
      current.hunks.push(hunk);
      at += hunk.lines.length;
    }
  }
  return patches.filter(({ from, to }) => from ?? to);
}
