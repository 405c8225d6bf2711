import { EBUSY, EEXIST, EINVAL, ENOENT, EPROBE_DEFER } from './constants.ts';
import { findRoute } from './route.ts';
import type { IccNode, IccPath, IccProvider, NodeSpec, Observer, ProviderHooks } from './types.ts';

/** The interconnect framework. As in the kernel, a call that fails returns a negative errno. */
export class Framework {
  readonly providers: IccProvider[] = [];
  /** True until every provider has had its sync_state. */
  booting = true;
  observer?: Observer;
  private readonly known = new Map<string, IccNode>();

  addProvider(device: string, hooks: ProviderHooks): IccProvider {
    const provider: IccProvider = { device, hooks, nodes: [], synced: false };
    this.providers.push(provider);
    return provider;
  }

  removeProvider(provider: IccProvider): number {
    if (!this.providers.includes(provider)) return ENOENT;
    if (provider.nodes.length) return EBUSY;
    this.providers.splice(this.providers.indexOf(provider), 1);
    return 0;
  }

  addNode(provider: IccProvider, spec: NodeSpec): IccNode | number {
    const node = this.mention(spec.name);
    if (node.provider) return EEXIST;
    node.spec = spec;
    node.provider = provider;
    node.floor = this.booting ? (spec.bootFloor ?? provider.hooks.floor) : 0;
    provider.hooks.preAggregate?.(node);
    provider.nodes.push(node);
    return node;
  }

  /** Links to a removed node stay, and lead nowhere. */
  removeNode(name: string): number {
    const node = this.node(name);
    if (!node?.provider) return ENOENT;
    if (node.requests.length) return EBUSY;
    node.provider.nodes.splice(node.provider.nodes.indexOf(node), 1);
    Object.assign(node, { provider: undefined, links: [], avg: 0, peak: 0 });
    return 0;
  }

  /** The target need not be registered yet. */
  addLink(from: string, to: string): number {
    const node = this.node(from);
    if (!node) return EINVAL;
    node.links.push(this.mention(to));
    return 0;
  }

  removeLink(from: string, to: string): number {
    const links = this.node(from)?.links;
    if (!links) return EINVAL;
    const index = links.findIndex((link) => link.spec.name === to);
    if (index < 0) return ENOENT;
    links.splice(index, 1);
    return 0;
  }

  node(name: string): IccNode | undefined {
    const node = this.known.get(name);
    return node?.provider ? node : undefined;
  }

  get(device: string, source: string, target: string): IccPath | number {
    const from = this.node(source);
    const to = this.node(target);
    const route = from && to && findRoute(from, to, this.observer);
    return route ? this.adopt(device, route) : EPROBE_DEFER;
  }

  /** Takes a route as given: a capture shows which way a path went, but not the link order that chose it. */
  adopt(device: string, nodes: IccNode[]): IccPath {
    const path: IccPath = { device, nodes, tag: 0, avg: 0, peak: 0, enabled: true };
    for (const node of nodes) node.requests.push(path);
    return path;
  }

  setBw(path: IccPath, avg: number, peak: number): number {
    const before = { avg: path.avg, peak: path.peak };
    this.store(path, avg, peak);
    const ret = this.applyVote(path);
    if (ret) {
      this.observer?.({ kind: 'rollback', ret });
      this.store(path, before.avg, before.peak);
      this.applyVote(path);
    }
    return ret;
  }

  setTag(path: IccPath, tag: number): void {
    path.tag = tag >>> 0;
  }

  enable(path: IccPath): number {
    path.enabled = true;
    return this.setBw(path, path.avg, path.peak);
  }

  disable(path: IccPath): number {
    path.enabled = false;
    return this.setBw(path, path.avg, path.peak);
  }

  put(path: IccPath): void {
    this.setBw(path, 0, 0);
    for (const node of path.nodes) node.requests = node.requests.filter((request) => request !== path);
  }

  /** One provider's sync_state. The floors go only when the last provider has had its own. */
  syncState(provider: IccProvider): void {
    provider.synced = true;
    if (this.providers.every(({ synced }) => synced)) this.syncAll();
  }

  syncAll(): void {
    this.booting = false;
    for (const provider of this.providers) {
      provider.synced = true;
      for (const node of provider.nodes) {
        if (!node.floor) continue;
        node.floor = 0;
        this.recompute(node);
        provider.hooks.set?.(node, node);
      }
    }
  }

  recompute(node: IccNode): void {
    const hooks = node.provider?.hooks;
    if (!hooks) return;
    node.avg = 0;
    node.peak = 0;
    hooks.preAggregate?.(node);
    for (let i = node.requests.length - 1; i >= 0; i--) {
      const { tag, avg, peak, enabled } = node.requests[i];
      hooks.aggregate(node, tag, enabled ? avg : 0, enabled ? peak : 0);
      // The floor applies after each request, so it swallows the newest average and the older ones add on top.
      if (node.avg < node.floor) node.avg = node.floor;
      if (node.peak < node.floor) node.peak = node.floor;
    }
    hooks.postAggregate?.(node);
    this.observer?.({ kind: 'recompute', node });
  }

  /** Calls `set` on each pair of the path that one provider handles. A path with no such pair is invalid. */
  applyVote({ nodes }: IccPath): number {
    let handled = false;
    for (let i = 1; i < nodes.length; i++) {
      const from = nodes[i - 1];
      const to = nodes[i];
      const hooks = to.provider?.hooks;
      if (from.provider !== to.provider && !hooks?.interSet) {
        this.observer?.({ kind: 'skip', from, to });
        continue;
      }
      const ret = hooks?.set?.(from, to) ?? 0;
      this.observer?.({ kind: 'set', from, to, ret });
      if (ret) return ret;
      handled = true;
    }
    return handled ? 0 : EINVAL;
  }

  private store(path: IccPath, avg: number, peak: number): void {
    path.avg = avg >>> 0;
    path.peak = peak >>> 0;
    for (const node of path.nodes) this.recompute(node);
  }

  /** The node of that name. A link may name one before its provider registers it. */
  private mention(name: string): IccNode {
    let node = this.known.get(name);
    if (!node) {
      node = {
        spec: { name },
        provider: undefined,
        links: [],
        requests: [],
        avg: 0,
        peak: 0,
        floor: 0,
        bucketAvg: [],
        bucketPeak: [],
      };
      this.known.set(name, node);
    }
    return node;
  }
}
