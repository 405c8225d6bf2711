import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../workspace/errors.ts';
import { LIMITS } from '../../workspace/limits.ts';
import { GREETING, SCRIPT } from './script.ts';
import { commandFor, problemOn, rootOf, unreachable, type Target } from './target.ts';

/** The sections of one answer, by name. */
export type Reply = Map<string, string>;

const ALIVE_EVERY_MS = 3000;
const FINISH_WITHIN_MS = 4000;
const LONGEST_LINE = 100_000;

function onLines(stream: Readable, take: (lines: string[]) => void): void {
  let rest = '';
  stream.setEncoding('utf8').on('data', (text: string) => {
    const lines = (rest + text).split(/\r?\n/);
    rest = lines.pop()?.slice(0, LONGEST_LINE) ?? '';
    if (lines.length) take(lines);
  });
  stream.on('end', () => rest && take([rest]));
}

/** Ctrl+C goes to every program of the terminal, but the connection must last until the device has cleaned up. */
const outlivingInterrupt = (command: string[]): string[] =>
  process.platform === 'win32' ? command : ['/bin/sh', '-c', 'trap "" INT; exec "$@"', 'iccscope', ...command];

/** One connection to the script on the device. */
export class Link {
  /** Gets the lines of the trace, and gives back those that were something else. */
  onEvents: (lines: string[]) => string[] = (lines) => lines;
  /** Settles when the script is ready for requests. */
  readonly ready: Promise<void>;
  /** Gives the reason, once the connection has ended. */
  readonly ended: Promise<Error>;
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly mark = `iccscope-${randomBytes(8).toString('hex')}`;
  private readonly waiting: { resolve: (reply: Reply) => void; reject: (error: Error) => void }[] = [];
  private sections = new Map<string, string[]>();
  private section?: string[];
  private bytes = 0;
  private failure?: Error;
  private lastSaid = '';
  private isGreeted = false;
  private isFinished = false;

  constructor(private readonly target: Target) {
    const command = commandFor(target);
    const [program, ...options] = outlivingInterrupt(command);
    const child = (this.child = spawn(program, options, { windowsHide: true }));
    const alive = setInterval(() => this.isGreeted && child.stdin.write('alive\n'), ALIVE_EVERY_MS);
    this.ended = new Promise((resolve) => {
      const end = (isMissing: boolean): void => {
        clearInterval(alive);
        const said = this.lastSaid.replace(/\.$/, '');
        this.failure ??= this.isGreeted
          ? new Error(`The connection ended${said && `: ${said}`}.`)
          : unreachable(target, command[0], said, isMissing);
        for (const { reject } of this.waiting.splice(0)) reject(this.failure);
        resolve(this.failure);
      };
      child.on('error', () => end(true));
      child.on('close', (status) => end(status === 127 && this.lastSaid.includes('exec:')));
      // A job that the shell left behind may hold the pipes open.
      child.on('exit', () => setTimeout(() => this.abandon(), 300).unref());
    });
    // A write to a connection that has ended is reported by its end.
    child.stdin.on('error', () => undefined);
    onLines(child.stdout, (lines) => lines.forEach((line) => this.takeAnswer(line)));
    onLines(
      child.stderr,
      (lines) =>
        (this.lastSaid =
          this.onEvents(lines)
            .findLast((line) => line.trim())
            ?.slice(0, 300) ?? this.lastSaid),
    );
    this.ready = this.nextReply().then((reply) => {
      const problem = reply.get('problem');
      if (problem) throw problemOn(target, problem.trim());
    });
    child.stdin.write(SCRIPT);
  }

  get hasEnded(): boolean {
    return !!this.failure;
  }

  /** `values` are read by the script as data, a line each. */
  ask(request: string, ...values: (string | number)[]): Promise<Reply> {
    if (values.some((value) => /[\n\r\0]/.test(String(value))))
      return Promise.reject(new InputError('A name with a line break cannot be sent to the device.'));
    const reply = this.nextReply();
    this.child.stdin.write(`${[request, ...values].join('\n')}\n`);
    return reply;
  }

  /** Returns whether the device confirmed that it undid what it had done. */
  async close(): Promise<boolean> {
    this.child.stdin.end();
    if (this.isGreeted) await Promise.race([this.ended, sleep(FINISH_WITHIN_MS, undefined, { ref: false })]);
    this.abandon();
    await this.ended;
    return this.isFinished;
  }

  abandon(why?: Error): void {
    this.failure ??= why;
    this.child.kill();
    for (const stream of [this.child.stdin, this.child.stdout, this.child.stderr]) stream.destroy();
  }

  private nextReply(): Promise<Reply> {
    return this.failure
      ? Promise.reject(this.failure)
      : new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  private takeAnswer(line: string): void {
    if (!this.isGreeted) {
      // A shell reads its script in blocks, and would swallow anything that was sent earlier.
      this.isGreeted = line === GREETING;
      if (this.isGreeted) this.child.stdin.write(`${this.mark}\n${rootOf(this.target)}\n`);
      if (line.trim()) this.lastSaid = this.isGreeted ? '' : line;
    } else if (!line.startsWith(this.mark)) {
      this.section?.push(line);
      if ((this.bytes += line.length + 1) > LIMITS.fileBytes)
        this.abandon(new InputError('The device sent more than 256 MB in one answer, which is the limit.'));
    } else if (line === `${this.mark} finished`) this.isFinished = true;
    else if (line !== `${this.mark} end`) this.sections.set(line.slice(this.mark.length + 1), (this.section = []));
    else {
      const reply = new Map([...this.sections].map(([name, lines]) => [name, lines.join('\n')]));
      [this.sections, this.section, this.bytes] = [new Map<string, string[]>(), undefined, 0];
      this.waiting.shift()?.resolve(reply);
    }
  }
}

const FILES = [
  'board.dtb',
  'interconnect_graph',
  'interconnect_summary',
  'cmd-db',
  'dmesg',
  'devices_deferred',
  'devfreq_summary',
  'clk_summary',
];

/** The files in some answers, without those that the device lacks. The device tree comes in hex, since adb on Windows changes line ends. */
export function filesIn(...replies: Reply[]): Map<string, Buffer> {
  const sections = replies.flatMap((reply) => [...reply]).filter(([name, text]) => FILES.includes(name) && text.trim());
  return new Map(
    sections.map(([name, text]) => [
      name,
      name === 'board.dtb' ? Buffer.from(text.replace(/\s/g, ''), 'hex') : Buffer.from(text),
    ]),
  );
}
