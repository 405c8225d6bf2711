import type { IccPath } from '../core/index.ts';
import {
  activeScenario,
  baseName,
  compact,
  nameDispenser,
  Network,
  pathIdFor,
  removePath,
  setVotes,
  tagOf,
  voteOf,
  type PathDoc,
  type Vote,
  type Workspace,
} from '../workspace/index.ts';

const holds = ({ avg, peak, enabled, tag }: IccPath, doc: PathDoc, vote: Vote): boolean =>
  vote.avg === avg && vote.peak === peak && (vote.enabled ?? true) === enabled && tagOf(doc, vote) === tag;

/** A stored vote leaves out what is as usual. */
const voteOn = ({ avg, peak, enabled, tag }: IccPath, doc: PathDoc): Vote =>
  compact({ avg, peak, enabled: enabled ? undefined : false, tag: tag === (doc.tag ?? 0) ? undefined : tag });

/** A workspace running in the framework. Calls act on the framework, and `result` folds them back into a workspace. */
export class Running {
  readonly network: Network;
  private readonly live = new Map<string, { doc: PathDoc; path: IccPath }>();
  private readonly added = new Set<string>();
  private readonly removed: string[] = [];
  private readonly uniqueId: (wanted: string) => string;

  /** `atBoot` starts as the kernel does: before sync_state, and with no votes. */
  constructor(
    private readonly workspace: Workspace,
    atBoot: boolean,
  ) {
    this.network = new Network(atBoot ? { ...workspace, booting: true } : workspace);
    if (!atBoot) this.network.applyScenario(workspace);
    this.uniqueId = nameDispenser('#', new Set(workspace.paths.map(({ id }) => id)));
    workspace.paths.forEach((doc, index) => {
      const path = this.network.paths[index];
      if (path) this.live.set(doc.id, { doc, path });
    });
  }

  get pathIds(): string[] {
    return [...this.live.keys()];
  }

  path(id: string): IccPath | undefined {
    return this.live.get(id)?.path;
  }

  /** The new path's id, or an errno. A bare name also finds `name@provider`. */
  get(device: string, source: string, target: string): string | number {
    const { icc, graph } = this.network;
    const [src, dst] = [source, target].map((name) =>
      icc.node(name) ? name : (graph.nodeNames.find((full) => baseName(full) === name) ?? name),
    );
    const path = icc.get(device, src, dst);
    if (typeof path === 'number') return path;
    const doc = { id: this.uniqueId(pathIdFor({ device, src, dst })), device, src, dst };
    this.live.set(doc.id, { doc, path });
    this.added.add(doc.id);
    return doc.id;
  }

  put(id: string): void {
    const path = this.path(id);
    if (!path) return;
    this.network.icc.put(path);
    this.live.delete(id);
    if (!this.added.delete(id)) this.removed.push(id);
  }

  /** The same object if no call changed anything. */
  result(): Workspace {
    let workspace = this.removed.reduce(removePath, this.workspace);
    const scenario = activeScenario(workspace);
    // The other paths of a removed flow went with it, and a vote without its path would keep a saved file from opening.
    const kept = new Set(workspace.paths.map(({ id }) => id));
    const entries = [...this.live.values()].filter(({ doc }) => kept.has(doc.id) || this.added.has(doc.id));
    const votes = entries
      .filter(({ doc, path }) => !holds(path, doc, voteOf(scenario, doc.id)))
      .map(({ doc, path }) => [doc.id, voteOn(path, doc)] as const);
    const added = entries.map(({ doc }) => doc).filter(({ id }) => this.added.has(id));
    if (added.length) workspace = { ...workspace, paths: [...workspace.paths, ...added] };
    if (votes.length) workspace = setVotes(workspace, Object.fromEntries(votes));
    const { booting } = this.network.icc;
    return booting === workspace.booting ? workspace : { ...workspace, booting };
  }
}
