import { applyPatch, type StructuredPatchHunk } from 'diff';
import type { TreeFiles } from '../boards/index.ts';
import { InputError } from '../workspace/index.ts';
import { readDiff } from './diff.ts';
import { mailsIn } from './mail.ts';

/** A partial tree has these folders, and may lack the files that no board or driver is made of. */
const ALWAYS_THERE = /^(?:arch\/\w+\/boot\/dts|include\/dt-bindings|drivers\/interconnect)\//;

const apply = (text: string, hunks: StructuredPatchHunk[]): string | false =>
  applyPatch(text, { oldFileName: '', newFileName: '', oldHeader: '', newHeader: '', hunks });

/** The files that a patch or a mailbox of patches changes, as they are afterwards. It is applied in memory, and writes nothing. */
export async function applyPatches(
  text: string,
  file: string,
  base: TreeFiles,
): Promise<Map<string, string | undefined>> {
  const patches = (await mailsIn(text, file)).flatMap((mail) => readDiff(mail, file));
  if (!patches.length)
    throw new InputError('This holds no patch.', {
      file,
      advice: 'Give the output of git format-patch or git diff, or an mbox.',
    });
  const changes = new Map<string, string | undefined>();
  const read = async (path: string): Promise<string | undefined> =>
    changes.has(path) ? changes.get(path) : base.read(path);
  const refusal = (cause: string): InputError =>
    new InputError(`This patch does not apply: ${cause}.`, {
      file,
      advice: 'Check out the commit that it is based on. If it is applied already, review its commits.',
    });
  for (const { from, to, hunks, isCopy } of patches) {
    const old = from === undefined ? '' : await read(from);
    if (old === undefined) {
      if (ALWAYS_THERE.test(from ?? '')) throw refusal(`the tree has no ${from}`);
      continue;
    }
    const patched = apply(old, hunks);
    if (patched === false) {
      const failing = hunks.find((hunk) => apply(old, [hunk]) === false) ?? hunks[0];
      throw refusal(`its hunk at line ${failing.oldStart} of ${from} does not match`);
    }
    if (from !== undefined && from !== to && !isCopy) changes.set(from, undefined);
    if (to !== undefined) changes.set(to, patched);
  }
  return changes;
}
