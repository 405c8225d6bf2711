import {
  bestOf,
  CODENAMES,
  createWorkspace,
  groupBy,
  InputError,
  listOf,
  matchesQuery,
  maxOf,
  sumOf,
  type Workspace,
} from '../../workspace/index.ts';
import type { DriverTables } from '../board/driver-tables.ts';
import type { BoardFacts, Driver } from '../../read/index.ts';

export interface SocEntry {
  id: string;
  vendor: string;
  nodes: number;
  compatibles: string[];
  /** A driver that serves several SoCs, or a clock driver: it adds providers to boards, and is no SoC. */
  shared?: boolean;
}

export interface CatalogIndex {
  kernel: string;
  socs: SocEntry[];
  boards: { id: string; model: string; soc: string }[];
  added?: { name: string; kernel: string }[];
}

export type CatalogDriver = Driver & { kernel: string };
export type CatalogBoard = BoardFacts & { kernel: string; file: string; drivers: string[] };

/** For recognising a capture: each SoC's node names, and the devices on its boards. */
export type CatalogNames = { id: string; shared?: boolean; nodes: string[]; devices: string[] }[];

/** Gives a file of the catalog by its relative path, or undefined if there is no such file. */
export type CatalogSource = (file: string) => Promise<unknown>;

/** The catalogs that the user added, by their names, the newest kernel first. */
export type AddedCatalogs = () => Promise<Map<string, CatalogSource>>;

const NO_TABLES: DriverTables = { consumers: {}, gears: {}, panels: {} };

/** The name of the added catalog that an id is from, or "". */
export const catalogOf = (id: string): string => id.split('@')[1] ?? '';

const inCatalog = (id: string, name: string): string => (name ? `${id}@${name}` : id);

/** The bundled SoCs and boards, and those that the user added, whose ids end in "@NAME". Each file is fetched when it is first needed. */
export class Catalog {
  private sources?: Promise<Map<string, CatalogSource>>;
  private consumerTables?: Promise<DriverTables>;

  constructor(
    private readonly bundled: CatalogSource,
    private readonly added: AddedCatalogs = () => Promise.resolve(new Map<string, CatalogSource>()),
  ) {}

  async index(): Promise<CatalogIndex> {
    const all = await this.ofEach<CatalogIndex>('index.json');
    return {
      kernel: all[0][1].kernel,
      socs: all.flatMap(([name, { socs }]) => socs.map((soc) => ({ ...soc, id: inCatalog(soc.id, name) }))),
      boards: all.flatMap(([name, { boards }]) =>
        boards.map((board) => ({ ...board, id: inCatalog(board.id, name), soc: inCatalog(board.soc, name) })),
      ),
      ...(all.length > 1 && { added: all.slice(1).map(([name, { kernel }]) => ({ name, kernel })) }),
    };
  }

  async names(): Promise<CatalogNames> {
    return (await this.ofEach<CatalogNames>('names.json')).flatMap(([name, socs]) =>
      socs.map((soc) => ({ ...soc, id: inCatalog(soc.id, name) })),
    );
  }

  /** The bundled figures, and of the others those for compatibles that it lacks. A catalog from an earlier release has none. */
  tables(): Promise<DriverTables> {
    const merge = async (): Promise<DriverTables> => {
      const all = (await Promise.all([...(await this.all()).values()].map((source) => source('tables.json')))) as (
        DriverTables | undefined
      )[];
      return all.reduce<DriverTables>(
        (known, { consumers, gears, panels } = NO_TABLES) => ({
          consumers: { ...consumers, ...known.consumers },
          gears: { ...gears, ...known.gears },
          panels: { ...panels, ...known.panels },
        }),
        NO_TABLES,
      );
    };
    return (this.consumerTables ??= merge());
  }

  /** A vendor's codename stands for the mainline driver of its chip, unless an added catalog has the vendor's own. */
  async driver(wanted: string): Promise<CatalogDriver> {
    const found =
      (await this.find<CatalogDriver>('socs', wanted)) ??
      (await this.find<CatalogDriver>(
        'socs',
        wanted.replace(/^[a-z]+(?=@|$)/, (name) => CODENAMES.get(name) ?? name),
      ));
    if (!found) throw await this.lacks('socs', wanted);
    return { ...found.content, id: found.id };
  }

  async board(wanted: string): Promise<CatalogBoard & { id: string }> {
    const found = await this.find<CatalogBoard>('boards', wanted);
    if (!found) throw await this.lacks('boards', wanted);
    return {
      ...found.content,
      id: found.id,
      drivers: found.content.drivers.map((id) => inCatalog(id, catalogOf(found.id))),
    };
  }

  /** The drivers that match some provider of a device tree, from the catalog that matches most. */
  async driversFor({ providers }: BoardFacts): Promise<CatalogDriver[]> {
    const { socs } = await this.index();
    const matching = socs.filter(({ compatibles }) =>
      providers.some((provider) => provider.compatibles.some((each) => compatibles.includes(each))),
    );
    // The first compatible is the most specific, and a kernel that knows it knows the chip better than one that falls back.
    const score = (entries: SocEntry[]): number =>
      sumOf(providers, ({ compatibles }) =>
        maxOf(entries, (entry) =>
          maxOf(compatibles.entries(), ([rank, each]) => (entry.compatibles.includes(each) ? (rank ? 1 : 2) : 0)),
        ),
      );
    const best = bestOf(groupBy(matching, ({ id }) => catalogOf(id)).values(), score) ?? [];
    return Promise.all(best.map(({ id }) => this.driver(id)));
  }

  private all(): Promise<Map<string, CatalogSource>> {
    return (this.sources ??= this.added().then((added) => new Map([['', this.bundled], ...added])));
  }

  private async ofEach<Content>(file: string): Promise<[string, Content][]> {
    const read = async ([name, source]: [string, CatalogSource]): Promise<[string, Content]> => [
      name,
      (await source(file)) as Content,
    ];
    const all = await Promise.all([...(await this.all())].map(read));
    if (!all[0][1])
      throw new InputError('The catalog cannot be loaded.', { advice: 'Check the connection, and try again.' });
    return all.filter(([, content]) => content);
  }

  /** With no suffix, the bundled entry if there is one. A suffix is a catalog's name, or else its kernel's version. */
  private async find<Content>(
    folder: 'socs' | 'boards',
    wanted: string,
  ): Promise<{ id: string; content: Content } | undefined> {
    const [, id, suffix] = /^(\w[\w+.-]*)(?:@(.+))?$/.exec(wanted) ?? [];
    const bundled = id && suffix === undefined && (await this.bundled(`${folder}/${id}.json`));
    if (!id || bundled) return bundled ? { id, content: bundled as Content } : undefined;
    const all = await this.all();
    for (const [name, source] of all.has(suffix) ? ([[suffix, all.get(suffix)]] as const) : all) {
      const content = (await source?.(`${folder}/${id}.json`)) as { kernel: string } | undefined;
      if (content && (suffix === undefined || name === suffix || `${content.kernel}.`.startsWith(`${suffix}.`)))
        return { id: inCatalog(id, name), content: content as Content };
    }
    return undefined;
  }

  private async lacks(folder: 'socs' | 'boards', wanted: string): Promise<InputError> {
    const entries: { id: string; model?: string }[] = (await this.index())[folder];
    const similar = entries
      .filter((each) => matchesQuery(`${each.id} ${each.model}`, wanted.replace(/@.*/, '').replace(/[-_]/g, ' ')))
      .map((each) => each.id);
    const how =
      catalogOf(wanted) && !(await this.all()).has(catalogOf(wanted))
        ? ` No catalog is named ${catalogOf(wanted)}: \`iccscope catalog add\` makes one.`
        : '';
    return new InputError(`The catalog has no ${folder === 'socs' ? 'SoC' : 'board'} "${wanted}".${how}`, {
      advice: similar.length ? `Similar: ${listOf(similar)}.` : 'Run `iccscope catalog` for the list.',
    });
  }
}

/** A name that is safe in an id, a folder's name and an address. By default the kernel's version, as in "7.1". */
export function catalogName(given: string | undefined, kernel: string): string {
  const name = given ?? kernel.split('.').slice(0, 2).join('.');
  if (!/^\w[\w.-]{0,39}$/.test(name))
    throw new InputError(`"${name}" cannot name a catalog.`, {
      advice: 'Use up to 40 letters, digits, dots and dashes.',
    });
  return name;
}

export const newestFirst = (a: { kernel: string }, b: { kernel: string }): number =>
  b.kernel.localeCompare(a.kernel, 'en', { numeric: true });

export const socTitle = (id: string): string =>
  id
    .replace(/^[^@]*/, (chip) => chip.toUpperCase())
    .replace(/^IMX/, 'i.MX')
    .replace(/^(TEGRA|EXYNOS)/, (word) => word[0] + word.slice(1).toLowerCase());

export const driverWorkspace = ({ id, providers, faults, notices }: Driver): Workspace =>
  createWorkspace({ title: socTitle(id), origin: { kind: 'source' }, providers, sourceFaults: faults, notices });
