import { EINVAL, EPROBE_DEFER } from '../../core/index.ts';
import type { ResolvedEnd, ResolvedPath } from '../../diagnosis/index.ts';
import { FIRST_UNKNOWN, stepsOfPath, type BoardFacts, type ConsumerFacts, type Endpoint } from '../../read/index.ts';
import {
  compact,
  createWorkspace,
  groupBy,
  nameDispenser,
  Network,
  pathIdFor,
  providerLabel,
  range,
  type NodeDoc,
  type PathDoc,
  type ProviderDoc,
} from '../../workspace/index.ts';

type Unresolved = NonNullable<PathDoc['unresolved']>;

/** An endpoint's node and tag, or why it has none. */
interface End extends ResolvedEnd {
  unresolved?: Unresolved;
}

/** Resolves the consumers of a board against its providers. */
export class Resolver {
  private readonly byIndex: Map<number | undefined, NodeDoc[]>[];
  private readonly uniqueId = nameDispenser('#');
  private madeNetwork?: Network;

  constructor(
    private readonly facts: BoardFacts,
    private readonly providers: readonly (ProviderDoc | undefined)[],
  ) {
    this.byIndex = providers.map((provider) => groupBy(provider?.nodes ?? [], (node) => node.index));
  }

  /** Made on demand, since a board that is read only for its providers needs none. */
  readonly network = (): Network =>
    (this.madeNetwork ??= new Network(
      createWorkspace({ providers: this.providers.flatMap((provider) => provider ?? []) }),
    ));

  /** A property that does not parse has no ends to resolve, and one document that says why. */
  pathsOf(consumer: ConsumerFacts): { docs: PathDoc[]; resolved: ResolvedPath[] } {
    const { device, endpoints, problem } = consumer;
    if (problem) {
      const id = this.uniqueId(`${device}/interconnects`);
      const unresolved = { errno: EINVAL, reason: `Its interconnects property does not parse: ${problem}.` };
      return { docs: [{ id, device, src: '', dst: '', unresolved }], resolved: [] };
    }
    const resolved = range(Math.floor(endpoints.length / 2)).map((position) => this.path(consumer, position));
    return { docs: resolved.map(({ doc }) => doc), resolved };
  }

  private path(consumer: ConsumerFacts, position: number): ResolvedPath {
    const { device, endpoints, names, hardware, written } = consumer;
    const [from, to] = [2 * position, 2 * position + 1].map((at) => this.end(endpoints[at], written?.ends[at]?.symbol));
    const opps = consumer.opps?.[position] ?? stepsOfPath(hardware?.points, position);
    const path = {
      device,
      name: names.at(position) || undefined,
      src: from.name,
      dst: to.name,
      tag: from.tag === to.tag && from.tag ? from.tag : undefined,
      unresolved: from.unresolved ?? to.unresolved ?? this.unreachable(from, to),
      opps: opps.length ? opps : undefined,
    };
    return { doc: compact({ id: this.uniqueId(pathIdFor(path)), ...path }), from, to };
  }

  private end([providerIndex, index = 0, ...moreCells]: Endpoint, symbol?: string): End {
    const provider = this.providers[providerIndex];
    const { device } = this.facts.providers[providerIndex];
    // Where the tree or the driver came without the header, the name of the constant still tells the node.
    const lacksIndices = !!provider?.nodes.length && provider.nodes.every((node) => node.index === undefined);
    const isByName = index >= FIRST_UNKNOWN || lacksIndices;
    const node = isByName
      ? provider?.nodes.find((each) => symbol && each.symbol === symbol)
      : this.byIndex[providerIndex].get(provider?.family === 'exynos' ? 0 : index)?.[0];
    const hasTagCell =
      provider?.family?.startsWith('qcom-rpm') && moreCells.length === 1 && moreCells[0] < FIRST_UNKNOWN;
    const address = { index, providerIndex, provider };
    if (node) return { ...address, name: node.name, tag: hasTagCell ? moreCells[0] : (node.tag ?? 0) };
    const soughtSymbol = isByName ? symbol : undefined;
    const failure = (errno: number, reason: string): End => ({
      ...address,
      name: `${device} ${soughtSymbol || index}`,
      tag: moreCells[0] ?? 0,
      unresolved: { errno, reason },
    });
    if (!provider)
      return failure(EPROBE_DEFER, `Its provider ${device} is disabled, so the path is deferred for ever.`);
    if (provider.placeholder) return failure(EPROBE_DEFER, `No driver is known for its provider ${device}.`);
    return failure(
      EINVAL,
      `${providerLabel(provider)} (${device}) has no node ${soughtSymbol || `with index ${index}`}.`,
    );
  }

  private unreachable(from: End, to: End): Unresolved | undefined {
    if (from.name === to.name || this.network().reachableFrom(from.name).includes(to.name)) return undefined;
    return { errno: EPROBE_DEFER, reason: `No links lead from ${from.name} to ${to.name}.` };
  }
}
