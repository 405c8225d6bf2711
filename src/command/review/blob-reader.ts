import { spawn } from 'node:child_process';
import { decodeSource } from '../tree.ts';

/** A link that leads nowhere is answered with no hash, as in "dangling 12". */
const ANSWER_HEAD = /^(?:[\da-f]+ )?(\w+) (\d+)$/;

/** Reads many files from git through one process, which answers in the order of the questions, and lives until `close`. */
export class BlobReader {
  private readonly git;
  private readonly waiting: ((text: string | undefined) => void)[] = [];
  private answered = 0;
  private pieces: Buffer[] = [];
  private heldBytes = 0;
  /** Joining the pieces only when the next answer may be whole keeps a large file from being copied many times. */
  private neededBytes = 1;

  constructor(top: string) {
    this.git = spawn('git', ['cat-file', '--batch', '--follow-symlinks'], {
      cwd: top,
      stdio: ['pipe', 'pipe', 'ignore'],
    });
    this.git.stdout.on('data', (piece: Buffer) => this.receive(piece));
    this.git.stdin.on('error', () => undefined);
    this.git.on('close', () => this.waiting.slice(this.answered).forEach((answer) => answer(undefined)));
  }

  /** By its hash, or as "commit:path". Undefined for what is no file. */
  read(name: string): Promise<string | undefined> {
    return new Promise((answer) => {
      this.waiting.push(answer);
      this.git.stdin.write(`${name}\n`);
    });
  }

  close(): void {
    this.git.stdin.end();
  }

  /** An answer is one line, and then as many bytes as that says, with a newline after them. */
  private receive(piece: Buffer): void {
    this.pieces.push(piece);
    this.heldBytes += piece.length;
    if (this.heldBytes < this.neededBytes) return;
    let bytes = Buffer.concat(this.pieces);
    for (;;) {
      const bodyStart = bytes.indexOf('\n') + 1;
      if (!bodyStart) {
        this.neededBytes = bytes.length + 1;
        break;
      }
      const [, kind, size] = ANSWER_HEAD.exec(bytes.toString('latin1', 0, bodyStart - 1)) ?? [];
      this.neededBytes = size ? bodyStart + Number(size) + 1 : bodyStart;
      if (bytes.length < this.neededBytes) break;
      const text = kind === 'blob' ? decodeSource(bytes.subarray(bodyStart, this.neededBytes - 1)) : undefined;
      this.waiting[this.answered++](text);
      bytes = bytes.subarray(this.neededBytes);
    }
    this.pieces = [bytes];
    this.heldBytes = bytes.length;
  }
}
