import { EINVAL, EPROBE_DEFER } from '../../core/index.ts';
import { withTitles } from '../../devices/index.ts';
import {
  FIRST_UNKNOWN,
  stepsOfPath,
  type BoardFacts,
  type ConsumerFacts,
  type Driver,
  type Endpoint,
} from '../../read/index.ts';
import {
  compact,
  createWorkspace,
  enforceSize,
  formatClock,
  groupBy,
  listOf,
  nameDispenser,
  Network,
  pathIdFor,
  plural,
  providerLabel,
  type NodeDoc,
  type Notice,
  type PathDoc,
  type ProviderDoc,
  type SourceFault,
  type Workspace,
} from '../../workspace/index.ts';
import { withChannelsOfModule } from './channels.ts';
import { bringUpProviders } from './providers.ts';
import { reviewConsumers } from '../../diagnosis/index.ts';

type Unresolved = NonNullable<PathDoc['unresolved']>;

/** An endpoint's node and tag, or why it has none. */
interface End {
  name: string;
  tag: number;
  index: number;
  provider?: ProviderDoc;
  unresolved?: Unresolved;
}

/** Resolves the consumers of a board against its providers, and notes what is wrong with them. */
class Resolver {
  readonly faults: SourceFault[] = [];
  private readonly byIndex: Map<number | undefined, NodeDoc[]>[];
  private readonly uniqueId = nameDispenser('#');
  private network?: Network;

  constructor(
    private readonly facts: BoardFacts,
    private readonly providers: (ProviderDoc | undefined)[],
    private readonly file?: string,
  ) {
    this.byIndex = providers.map((provider) => groupBy(provider?.nodes ?? [], (node) => node.index));
  }

  pathsOf(consumer: ConsumerFacts): PathDoc[] {
    const { device, endpoints, names, hardware, problem } = consumer;
    if (problem) {
      const reason = `Its interconnects property does not parse: ${problem}.`;
      this.report(
        consumer,
        'bad-interconnects',
        'error',
        reason,
        "Give each endpoint as many cells as its provider's #interconnect-cells says.",
      );
      return [
        {
          id: this.uniqueId(`${device}/interconnects`),
          device,
          src: '',
          dst: '',
          unresolved: { errno: EINVAL, reason },
        },
      ];
    }
    if (consumer.refusedTable)
      this.report(
        consumer,
        'bad-opp-table',
        'warning',
        `${consumer.refusedTable.cause}, so the kernel refuses the whole table of operating points.`,
        'Give each operating point one value for each path.',
      );
    const count = endpoints.length >> 1;
    const onlyNamesMemory = endpoints.length === 1 && (consumer.dmaMem !== undefined || !names.length);
    if (endpoints.length % 2 && !onlyNamesMemory) {
      this.report(
        consumer,
        'bad-interconnects',
        'error',
        `It has ${plural(endpoints.length, 'endpoint')}, and a path takes two.`,
        'Add the missing endpoint.',
      );
    } else if (names.length && names.length !== count && !onlyNamesMemory) {
      this.report(
        consumer,
        'bad-interconnects',
        'warning',
        `It has ${plural(names.length, 'name')} for ${plural(count, 'path')}.`,
        'Give each pair of endpoints one name in interconnect-names.',
      );
    }
    return Array.from({ length: count }, (_, i) => {
      const [from, to] = [2 * i, 2 * i + 1].map((at) => this.end(endpoints[at], consumer.written?.ends[at]?.symbol));
      const name = names.at(i) || undefined;
      const title = `Path ${name ?? i}`;
      const unresolved = from.unresolved ?? to.unresolved ?? this.unreachable(from, to);
      // Tegra's table lists only the clients that the driver manages; the rest are there to name a way to memory.
      if (unresolved && consumer.dmaMem && from.provider?.family?.startsWith('tegra')) {
        this.report(
          consumer,
          'no-route',
          'note',
          `${title}: ${unresolved.reason}`,
          'This is harmless while its driver uses the property only for dma-mem.',
        );
      } else if (unresolved && ![from, to].some(({ provider }) => provider?.placeholder)) {
        this.report(consumer, 'no-route', 'error', `${title}: ${unresolved.reason}`, this.suggestProvider(from, to));
      }
      if (from.tag !== to.tag && from.provider?.family?.startsWith('qcom')) {
        this.report(
          consumer,
          'tag-mismatch',
          'warning',
          `${title} has tag ${from.tag} on one end and ${to.tag} on the other, so the kernel drops the tag.`,
          'Use the same tag on both ends.',
        );
      }
      const opps = consumer.opps?.[i] ?? stepsOfPath(hardware?.points, i);
      const path = {
        device,
        name,
        src: from.name,
        dst: to.name,
        tag: (from.tag === to.tag && from.tag) || undefined,
        unresolved,
        opps: opps.length ? opps : undefined,
      };
      return compact({ id: this.uniqueId(pathIdFor(path)), ...path });
    });
  }

  /** Nothing is wrong with a running system because of a device that is switched off. */
  private report(
    { device, disabled, written, refusedTable }: ConsumerFacts,
    rule: string,
    severity: SourceFault['severity'],
    message: string,
    advice: string,
  ): void {
    const place = rule === 'bad-opp-table' ? refusedTable : written?.paths;
    const subject = disabled ? `${device} (disabled)` : device;
    this.faults.push(
      compact({
        rule,
        severity: disabled ? 'note' : severity,
        subjects: [device],
        message: `${subject}: ${message}`,
        advice,
        file: place?.file ?? this.file,
        line: place?.line,
      }),
    );
  }

  private end([at, index = 0, ...rest]: Endpoint, symbol?: string): End {
    const provider = this.providers[at];
    const { device } = this.facts.providers[at];
    // Where the tree or the driver came without the header, the name of the constant still tells the node.
    const isByName =
      index >= FIRST_UNKNOWN || (!!provider?.nodes.length && provider.nodes.every((each) => each.index === undefined));
    const node = isByName
      ? provider?.nodes.find((each) => symbol && each.symbol === symbol)
      : this.byIndex[at].get(provider?.family === 'exynos' ? 0 : index)?.[0];
    const tagged = provider?.family?.startsWith('qcom-rpm') && rest.length === 1;
    if (node)
      return { name: node.name, tag: tagged && rest[0] < FIRST_UNKNOWN ? rest[0] : (node.tag ?? 0), index, provider };
    const failure = (errno: number, reason: string): End => ({
      name: `${device} ${(isByName && symbol) || index}`,
      tag: rest[0] ?? 0,
      index,
      provider,
      unresolved: { errno, reason },
    });
    if (!provider)
      return failure(EPROBE_DEFER, `Its provider ${device} is disabled, so the path is deferred for ever.`);
    if (provider.placeholder) return failure(EPROBE_DEFER, `No driver is known for its provider ${device}.`);
    return failure(
      EINVAL,
      `${providerLabel(provider)} (${device}) has no node ${isByName && symbol ? symbol : `with index ${index}`}.`,
    );
  }

  private reachable(from: string): Set<string> {
    this.network ??= new Network(createWorkspace({ providers: this.providers.flatMap((provider) => provider ?? []) }));
    return new Set([from, ...this.network.reachableFrom(from)]);
  }

  private unreachable(from: End, to: End): Unresolved | undefined {
    return this.reachable(from.name).has(to.name)
      ? undefined
      : { errno: EPROBE_DEFER, reason: `No links lead from ${from.name} to ${to.name}.` };
  }

  /** An index means something in every provider, so a wrong phandle is the usual cause. */
  private suggestProvider(from: End, to: End): string {
    if (!from.provider || !to.provider) return 'Enable the provider.';
    const candidates = (end: End, works: (name: string) => boolean): string[] =>
      this.providers.flatMap((provider, at) => {
        const node = provider === end.provider ? undefined : this.byIndex[at].get(end.index)?.[0];
        return provider && node && works(node.name) ? `${providerLabel(provider)} (${node.name})` : [];
      });
    const isSource = (name: string): boolean => !this.network?.docs.some(({ links }) => links.includes(name));
    const targets = candidates(
      to,
      (name) =>
        name !== from.name && this.reachable(from.name).has(name) && !this.network?.icc.node(name)?.links.length,
    );
    const sources = candidates(from, (name) => name !== to.name && this.reachable(name).has(to.name) && isSource(name));
    const options = [
      sources.length && `the source in ${listOf(sources, 3)}`,
      targets.length && `the destination in ${listOf(targets, 3)}`,
    ].filter(Boolean);
    return options.length
      ? `Check the phandles: the same indices give a route with ${options.join(', or ')}.`
      : "Check the endpoints against the driver's links.";
  }
}

/** Says which providers have no driver. One that is only named as a way to memory needs none. */
function unknownProviders(
  facts: BoardFacts,
  providers: readonly (ProviderDoc | undefined)[],
  file?: string,
): SourceFault[] {
  return providers.flatMap((provider, at) => {
    if (!provider?.placeholder) return [];
    const users = facts.consumers.filter(({ endpoints }) => endpoints.some(([index]) => index === at));
    const voted = users.some(({ endpoints }) => endpoints.length > 1);
    return compact<SourceFault>({
      rule: 'unknown-provider',
      severity: voted ? 'warning' : 'note',
      subjects: [provider.device],
      message: `No interconnect driver is known for ${provider.device} (${provider.compatible ?? 'no compatible'}), so it is drawn as a placeholder.`,
      advice: voted ? 'Open its driver together with the device tree.' : 'Nothing to do: no path votes through it.',
      file,
    });
  });
}

const speedGrades = (facts: BoardFacts, providers: readonly (ProviderDoc | undefined)[]): Notice[] =>
  facts.providers.flatMap(({ device, slowestKHz, scales }, at) =>
    slowestKHz && providers[at]?.nodes.some(({ oppKHz }) => oppKHz)
      ? {
          level: 'info',
          text: `The top clock of ${device} depends on the chip's speed grade (opp-supported-hw), which is in its fuses: ${formatClock(slowestKHz)} on the slowest, which is used, and ${formatClock(scales?.[''] ?? 0)} on the fastest. Set the ceiling if you know yours.`,
        }
      : [],
  );

/** What Linux would build from a device tree. Earlier drivers take precedence. */
export function buildBoard(facts: BoardFacts, drivers: readonly Driver[], file?: string): Workspace {
  const { providers, used } = bringUpProviders(facts, drivers);
  const present = providers.flatMap((provider) => provider ?? []);
  enforceSize(
    { providers: present, paths: facts.consumers.flatMap(({ endpoints }) => endpoints.filter((_, i) => i % 2)) },
    { file },
  );
  const resolver = new Resolver(facts, providers, file);
  const paths = facts.consumers.map((consumer) => resolver.pathsOf(consumer));
  return withChannelsOfModule(
    withTitles(
      createWorkspace({
        title: facts.model || 'Device tree',
        origin: { kind: 'source' },
        board: compact({ compatibles: facts.compatibles, panel: facts.panel }),
        providers: present,
        consumers: facts.consumers.map(
          ({ device, dtPath, kind, disabled, dmaMem, iommus, memoryControllers, hardware }, i) =>
            compact({
              device,
              dtPath,
              kind,
              disabled,
              dmaMem,
              iommus,
              memoryControllers,
              hardware: hardware && { ...hardware, paths: paths[i].map(({ id }) => id) },
            }),
        ),
        paths: paths.flat(),
        sourceFaults: [
          ...resolver.faults,
          ...reviewConsumers({ facts, providers, paths, file }),
          ...unknownProviders(facts, providers, file),
          ...used.flatMap(({ faults }) => faults),
        ],
        notices: [...speedGrades(facts, providers), ...used.flatMap(({ notices }) => notices)],
      }),
    ),
  );
}
