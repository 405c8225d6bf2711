import type { Link } from './link.ts';
import { GIVES_UP_MS } from './script.ts';

/**
 * The shells of connections that broke. One that never saw its connection end still holds our votes and a trace instance.
 * When it gives up, it would also zero what a newer connection has voted on the same paths.
 */
export class FormerShells {
  private readonly shells = new Set<{ identity: string; missedAt?: number }>();

  get any(): boolean {
    return this.shells.size > 0;
  }

  add({ identity }: Link): void {
    if (identity !== undefined) this.shells.add({ identity });
  }

  /** Asks them to end now, and returns whether all are gone. */
  async retire(link: Link): Promise<boolean> {
    for (const shell of [...this.shells]) {
      // Without /proc a shell has no identity, and must be waited out. Its clock stood still while the device slept.
      shell.missedAt ??= performance.now();
      const isGone = shell.identity
        ? (await link.ask('retire', { former: shell.identity })).has('gone')
        : performance.now() - shell.missedAt > GIVES_UP_MS;
      if (isGone) this.shells.delete(shell);
    }
    return !this.any;
  }
}
