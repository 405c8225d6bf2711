import { activeScenario, allNodes, voteOf } from '../../workspace/document.ts';
import { InputError } from '../../workspace/errors.ts';
import { NO_TEST_CLIENT, TEST_CLIENT, type DeviceVote } from '../../workspace/live.ts';
import type { PathDoc } from '../../workspace/schema.ts';
import { Watch } from './watch.ts';

const isTestPath =
  ({ src, dst }: Pick<DeviceVote, 'src' | 'dst'>) =>
  (path: PathDoc): boolean =>
    path.device === TEST_CLIENT && path.src === src && path.dst === dst && !path.absent;

/** Our votes on the device, through the kernel's test client. The device's script takes them back when it ends. */
export class DeviceVotes {
  private readonly pairs = new Map<string, DeviceVote>();

  constructor(private readonly watch: Watch) {}

  get any(): boolean {
    return this.pairs.size > 0;
  }

  /** The ids of our paths. */
  get held(): string[] {
    const paths = this.watch.tracker?.workspace.paths ?? [];
    return [...this.pairs.values()].flatMap((pair) => paths.find(isTestPath(pair))?.id ?? []);
  }

  async cast(vote: DeviceVote): Promise<void> {
    const { link, tracker, status } = this.watch;
    if (status.voting === 'off')
      throw new InputError('Watching never changes a vote.', { advice: 'Start it again with --allow-votes.' });
    if (status.voting === 'unavailable') throw new InputError(NO_TEST_CLIENT);
    if (!link || !tracker || status.state !== 'live')
      throw new InputError('The device is not connected, so the vote was not cast.');
    const { workspace } = tracker;
    const [src, dst] = [vote.src, vote.dst].map((name) => {
      const node = allNodes(workspace).find((each) => each.name === name);
      if (!node) throw new InputError(`The device has no node "${name}".`);
      // The kernel looks a node up by its name, and would find the first.
      if (node.kernelName)
        throw new InputError(`Two nodes are named "${node.kernelName}", so the test client cannot reach this one.`);
      return name;
    });
    const key = JSON.stringify([src, dst]);
    const isNew = !this.pairs.has(key);
    const { avg, peak } = voteOf(activeScenario(workspace), workspace.paths.find(isTestPath(vote))?.id ?? '');
    if (isNew && (avg || peak))
      throw new InputError(
        `Someone else votes from ${src} to ${dst} through the test client, which has one vote for each pair of nodes.`,
        { advice: 'Set that vote to zero first.' },
      );
    const reply = await link.ask('vote', src, dst, vote.avg, vote.peak);
    if (reply.has('refused'))
      throw new InputError(`The kernel refused the vote from ${src} to ${dst}.`, { advice: 'Its log may say why.' });
    this.pairs.set(key, vote);
    if (isNew || !status.streaming) await this.watch.refresh();
  }
}
