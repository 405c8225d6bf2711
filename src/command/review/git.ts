import { spawnSync } from 'node:child_process';
import type { TreeFiles } from '../../boards/index.ts';
import { InputError } from '../../workspace/index.ts';
import { BlobReader } from './blob-reader.ts';

/** All that boards and drivers are made of. */
export const FOLDERS = [
  'arch',
  'include/dt-bindings',
  'include/uapi/linux/input-event-codes.h',
  'drivers/interconnect',
  'drivers/memory/tegra',
  'drivers/clk/qcom',
];

/** Far more than a listing of the whole kernel. */
const MOST_OUTPUT_BYTES = 1 << 28;

/** Git reads, through its plumbing alone, so that not even the index is refreshed. A user's text reaches it only on its input. */
export class Repository {
  private blobs?: BlobReader;

  constructor(private readonly top: string) {
    if (this.run(['rev-parse', '--is-inside-work-tree']) === undefined)
      throw new InputError('This kernel tree is not in a git repository.', {
        file: top,
        advice: 'Review a patch file here, or check the whole tree.',
      });
  }

  /** The hash of a revision as the user wrote it. */
  commit(revision: string): string {
    const answer = /^[^\s-]\S*$/.test(revision)
      ? this.run(['cat-file', '--batch-check'], `${revision}^{commit}\n`)
      : undefined;
    const hash = /^([\da-f]{40,64}) commit/.exec(answer ?? '')?.[1];
    if (!hash)
      throw new InputError(`There is no revision "${revision}" in this repository, and no such file.`, {
        advice: 'Give a range like HEAD~3..HEAD, a commit, or a patch.',
      });
    return hash;
  }

  mergeBase(a: string, b: string): string {
    const hash = this.run(['merge-base', a, b])?.trim();
    if (!hash) throw new InputError('The two ends of the range have no common ancestor.');
    return hash;
  }

  changedBetween(a: string, b: string): string[] {
    return this.paths(['diff-tree', '-r', '-z', '--name-only', '--no-renames', '--relative', a, b]);
  }

  /** What may differ from a commit in the work tree, new files too. */
  changedSince(hash: string): string[] {
    return [
      ...this.paths(['diff-index', '-z', '--name-only', '--no-renames', '--relative', hash, '--', ...FOLDERS]),
      ...this.paths(['ls-files', '-z', '--others', '--exclude-standard', '--', ...FOLDERS]),
    ];
  }

  /** The files of a commit. They can be read until `close`. */
  filesOf(hash: string): TreeFiles {
    this.blobs ??= new BlobReader(this.top);
    const { blobs } = this;
    let entries: Map<string, string> | undefined;
    // Asking by hash spares git a walk through the tree for each file. Asking by path finds those in a linked folder.
    const listed = (): Map<string, string> =>
      (entries ??= new Map(
        this.paths(['ls-tree', '-r', '-z', hash, '--', ...FOLDERS]).map((entry) => [
          entry.slice(entry.indexOf('\t') + 1),
          entry.split(/\s/)[2],
        ]),
      ));
    return {
      list: (folder) => Promise.resolve([...listed().keys()].filter((path) => path.startsWith(`${folder}/`))),
      read: (path) =>
        path.includes('\n') ? Promise.resolve(undefined) : blobs.read(listed().get(path) ?? `${hash}:./${path}`),
    };
  }

  close(): void {
    this.blobs?.close();
  }

  private paths(options: string[]): string[] {
    return this.run(options)?.split('\0').filter(Boolean) ?? [];
  }

  private run(options: string[], input?: string): string | undefined {
    const { status, stdout, error } = spawnSync('git', options, {
      cwd: this.top,
      input,
      encoding: 'utf8',
      maxBuffer: MOST_OUTPUT_BYTES,
    });
    if (error) throw new InputError(`git cannot be run: ${error.message}.`);
    return status === 0 ? stdout : undefined;
  }
}
