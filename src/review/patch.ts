import { applyPatch, type StructuredPatchHunk } from 'diff';
import { InputError, unique } from '../workspace/index.ts';
import { normalPath, type TreeFiles } from '../boards/index.ts';
import { mailText } from '../read/index.ts';

interface FilePatch {
  from?: string;
  to?: string;
  hunks: StructuredPatchHunk[];
  isCopy?: boolean;
}

const MAIL_START = /^From \S+ .*\d{4}$/m;
const HUNK = /^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/;

/** The mails of a series in its own order, without the replies. */
function inOrder(text: string): string[] {
  const mails = text
    .split(new RegExp(`(?=${MAIL_START.source})`, 'm'))
    .filter((mail) => !/^Subject: Re:/im.test(mail.split('\n\n', 1)[0]));
  const numberOf = (mail: string): number => Number(/^Subject:[^\]]{0,200}?(\d+)\/\d+\]/m.exec(mail)?.[1] ?? 0);
  const isOneSeries = unique(mails.map(numberOf)).length === mails.length;
  return isOneSeries ? mails.sort((a, b) => numberOf(a) - numberOf(b)) : mails;
}

function filePatches(mail: string, file: string): FilePatch[] {
  const lines = mail.split('\n');
  const found: FilePatch[] = [];
  const pathIn = (written: string, hasPrefix: boolean): string | undefined => {
    const name = written.split('\t')[0].replace(/^"(.*)"$/, '$1');
    const path = normalPath(
      hasPrefix && !/^(?:arch|drivers|include)\/|^\//.test(name) ? name.replace(/^[^/.][^/]*\//, '') : name,
    );
    if (name !== '/dev/null' && !path)
      throw new InputError(`This patch names a file outside the tree: ${name}.`, { file });
    return name === '/dev/null' ? undefined : path;
  };
  let isGitHeader = false;
  for (let at = 0; at < lines.length; at++) {
    const [line, current] = [lines[at], found.at(-1)];
    const moved = /^(rename|copy) (from|to) (.+)/.exec(line);
    const hunk = HUNK.exec(line);
    if (line.startsWith('diff --git ')) isGitHeader = found.push({ hunks: [] }) > 0;
    else if (moved && current && isGitHeader) current[moved[2] as 'from' | 'to'] = pathIn(moved[3], false);
    else if (line.startsWith('--- ') && lines[at + 1]?.startsWith('+++ ')) {
      const ends = {
        from: pathIn(line.slice(4), true),
        to: pathIn(lines[++at].slice(4), true),
        hunks: [],
        isCopy: isGitHeader && current?.isCopy,
      };
      found[isGitHeader ? found.length - 1 : found.length] = ends;
      isGitHeader = false;
    } else if (hunk && current) {
      const [oldStart, oldLines, newStart, newLines] = hunk
        .slice(1)
        .map((digits: string | undefined) => Number(digits ?? 1));
      const body: string[] = [];
      for (let [old, now] = [oldLines, newLines]; old > 0 || now > 0 || lines[at + 1]?.startsWith('\\');) {
        // Mail programs drop the space of an empty context line.
        const text = ++at < lines.length ? lines[at] || ' ' : '';
        if (!/^[ +\-\\]/.test(text))
          throw new InputError(`A hunk for ${current.to ?? current.from} is cut short or was rewrapped.`, {
            file,
            advice: 'Take the patch from the list archive, or with b4.',
          });
        old -= Number(' -'.includes(text[0]));
        now -= Number(' +'.includes(text[0]));
        body.push(text);
      }
      current.hunks.push({ oldStart: oldStart + Number(!oldLines), oldLines, newStart, newLines, lines: body });
    }
    if (moved?.[1] === 'copy' && current) current.isCopy = true;
  }
  return found.filter(({ from, to }) => from ?? to);
}

const apply = (text: string, hunks: StructuredPatchHunk[]): string | false =>
  applyPatch(text, { oldFileName: '', newFileName: '', oldHeader: '', newHeader: '', hunks });

/** The files that a patch or a mailbox of patches changes, as they are afterwards. It is applied in memory, and writes nothing. */
export async function applyPatches(
  text: string,
  file: string,
  base: TreeFiles,
): Promise<Map<string, string | undefined>> {
  const mails = await Promise.all(inOrder(text).map((mail) => mailText(mail, file)));
  const patches = mails.flatMap((mail) => filePatches(mail, file));
  if (!patches.length)
    throw new InputError('This holds no patch.', {
      file,
      advice: 'Give the output of git format-patch or git diff, or an mbox.',
    });
  const changes = new Map<string, string | undefined>();
  const read = async (path: string): Promise<string | undefined> =>
    changes.has(path) ? changes.get(path) : base.read(path);
  for (const { from, to, hunks, isCopy } of patches) {
    const old = from === undefined ? '' : await read(from);
    // A partial tree lacks files that no board or driver is made of.
    if (old === undefined && !/^(?:arch\/\w+\/boot\/dts|include\/dt-bindings|drivers\/interconnect)\//.test(from ?? ''))
      continue;
    const patched = old !== undefined && apply(old, hunks);
    if (patched === false) {
      const failing = hunks.find((hunk) => old !== undefined && apply(old, [hunk]) === false);
      throw new InputError(
        `This patch does not apply: ${old === undefined ? `the tree has no ${from}` : `its hunk at line ${(failing ?? hunks[0]).oldStart} of ${from} does not match`}.`,
        { file, advice: 'Check out the commit that it is based on. If it is applied already, review its commits.' },
      );
    }
    if (from !== undefined && from !== to && !isCopy) changes.set(from, undefined);
    if (to !== undefined) changes.set(to, patched);
  }
  return changes;
}
