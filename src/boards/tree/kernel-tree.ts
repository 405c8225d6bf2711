import {
  boardFacts,
  readDriver,
  readDts,
  withVariants,
  type BoardFacts,
  type Driver,
  type HeaderFinder,
  type SourceFile,
} from '../../read/index.ts';
import { InputError, remember, unique } from '../../workspace/index.ts';
import { linkAsInclude, standsForLink } from './links.ts';

export type OnProgress = (done: number, of: number) => void;

/** The files of a kernel tree, wherever they are: on disk, in a commit, or in a dropped folder. Paths are from its top. */
export interface TreeFiles {
  /** Every file under a folder, or nothing if there is no such folder. */
  list(folder: string): Promise<string[]>;
  /** Of a symbolic link, this may give the path that it holds. */
  read(path: string): Promise<string | undefined>;
}

const INCLUDE = /^[ \t]*(?:#[ \t]*include|\/include\/)[ \t]*["<]([^">\n]+)[">]/gm;
const ARCHITECTURES = ['arm', 'arm64', 'riscv', 'mips', 'loongarch', 'powerpc'];
const DRIVER_FOLDERS = ['drivers/interconnect', 'drivers/memory/tegra', 'drivers/clk/qcom'];

/** The one symbolic link that leads out of its folder. A browser may leave links out of a dropped folder. */
const LINKS = new Map([['include/dt-bindings/input/linux-event-codes.h', 'include/uapi/linux/input-event-codes.h']]);

/** Undefined for a path that leaves the tree. */
export function normalPath(path: string): string | undefined {
  const parts: string[] = [];
  for (const part of path.split('/')) {
    if (part === '..' && parts.pop() === undefined) return undefined;
    if (part && part !== '.' && part !== '..') parts.push(part);
  }
  return path.startsWith('/') || /[\\\n\0]/.test(path) ? undefined : parts.join('/');
}

/** Where the kernel's build looks for an include. */
function candidates(name: string, includer: string): string[] {
  const [first, ...rest] = name.split('/');
  const beside = includer.slice(0, includer.lastIndexOf('/') + 1) + name;
  const places =
    first === 'dt-bindings'
      ? [`include/${name}`]
      : ARCHITECTURES.includes(first)
        ? [`arch/${first}/boot/dts/${rest.join('/')}`, beside]
        : [beside];
  return places.flatMap((place) => normalPath(place) || []).flatMap((path) => unique([LINKS.get(path) ?? path, path]));
}

/** Reads a tree as far as it is asked, and each file once. */
export class KernelTree {
  private readonly loading = new Map<string, Promise<SourceFile | undefined>>();
  private readonly loaded = new Map<string, SourceFile>();
  private readonly includes = new Map<string, Promise<string[]>>();
  private readonly parsed = new Map<string, Promise<Driver | undefined>>();
  private readonly matching = new Map<string, SourceFile[]>();
  private driverSources?: Promise<SourceFile[]>;

  constructor(
    readonly files: TreeFiles,
    private readonly base?: { tree: KernelTree; changed: ReadonlySet<string> },
  ) {}

  /** This tree with some files replaced, added or (as undefined) deleted. It shares what has been read of the others. */
  withChanges(changes: ReadonlyMap<string, string | undefined>): KernelTree {
    const files: TreeFiles = {
      read: (path) => (changes.has(path) ? Promise.resolve(changes.get(path)) : this.files.read(path)),
      list: async (folder) =>
        unique([
          ...(await this.files.list(folder)),
          ...[...changes.keys()].filter((path) => path.startsWith(`${folder}/`)),
        ])
          .filter((path) => !changes.has(path) || changes.get(path) !== undefined)
          .sort(),
    };
    return new KernelTree(files, { tree: this, changed: new Set(changes.keys()) });
  }

  source(path: string): Promise<SourceFile | undefined> {
    return remember(this.loading, path, async () => {
      const shared = this.base && !this.base.changed.has(path);
      const text = shared ? undefined : await this.files.read(path);
      const file = shared
        ? await this.base?.tree.source(path)
        : text === undefined
          ? undefined
          : { name: path, text: linkAsInclude(path, text) };
      if (file) this.loaded.set(path, file);
      return file;
    });
  }

  /** The text of a file, or of the one that it is a link to. */
  async textBehind(path: string): Promise<string | undefined> {
    const files = await Promise.all([...(await this.closure(path))].map((each) => this.source(each)));
    return files.find((file) => !file || !standsForLink(file.text))?.text;
  }

  /** Among the files that have been loaded. */
  readonly findHeader: HeaderFinder = (name, includer) =>
    candidates(name, includer)
      .map((path) => this.loaded.get(path))
      .find(Boolean);

  /** Loads a file and all that it includes, and gives their paths. One that is missing is given as each place that was tried. */
  async closure(path: string): Promise<Set<string>> {
    const found = new Set([path]);
    for (const each of found) for (const included of await this.includesOf(each)) found.add(included);
    return found;
  }

  async version(): Promise<string | undefined> {
    const makefile = (await this.source('Makefile'))?.text ?? '';
    const numbers = ['VERSION', 'PATCHLEVEL', 'SUBLEVEL'].map(
      (name) => new RegExp(`^${name} = (\\d+)`, 'm').exec(makefile)?.[1],
    );
    return numbers.includes(undefined) ? undefined : numbers.join('.');
  }

  async boardFiles(): Promise<string[]> {
    const lists = await Promise.all(ARCHITECTURES.map((arch) => this.files.list(`arch/${arch}/boot/dts`)));
    return lists
      .flat()
      .filter((path) => path.endsWith('.dts'))
      .sort();
  }

  /** The boards that define a provider, with the files that each is made of. */
  async boardsWithProviders(among?: (path: string) => boolean): Promise<Map<string, Set<string>>> {
    const hasProvider = new Map<string, boolean>();
    const defines = (path: string): boolean =>
      remember(hasProvider, path, () => !!this.loaded.get(path)?.text.includes('#interconnect-cells'));
    const paths = (await this.boardFiles()).filter((path) => among?.(path) ?? true);
    const closures = await Promise.all(paths.map((path) => this.closure(path)));
    return new Map(paths.flatMap((path, i) => ([...closures[i]].some(defines) ? [[path, closures[i]] as const] : [])));
  }

  async board(path: string): Promise<BoardFacts> {
    await this.closure(path);
    return boardFacts(readDts(this.loaded.get(path) ?? { name: path, text: '' }, this.findHeader));
  }

  /** The files that may hold provider tables. */
  driverFiles(): Promise<SourceFile[]> {
    const read = async (): Promise<SourceFile[]> => {
      const paths = (await Promise.all(DRIVER_FOLDERS.map((folder) => this.files.list(folder)))).flat();
      // Of the many clock drivers, only the global and the CPU ones have been providers.
      const sources = await Promise.all(
        paths
          .filter((path) => path.endsWith('.c') && (!path.startsWith('drivers/clk') || /gcc|cbf|nss|apss/.test(path)))
          .map((path) => this.source(path)),
      );
      return sources.flatMap((source) =>
        source && (!source.name.startsWith('drivers/clk') || /icc_hws|icc_clk_data/.test(source.text)) ? source : [],
      );
    };
    return (this.driverSources ??= read());
  }

  driver(path: string): Promise<Driver | undefined> {
    return remember(this.parsed, path, async () => {
      const files = await this.closure(path);
      if (this.base && ![...files].some((each) => this.base?.changed.has(each))) return this.base.tree.driver(path);
      const source = this.loaded.get(path);
      return source && readDriver(source, this.findHeader);
    });
  }

  /** All drivers, or those that may match a provider of a board. The i.MX and Tegra ones name only their chip. */
  async drivers(facts?: BoardFacts, onFailure?: (message: string) => void): Promise<Driver[]> {
    const compatibles = unique(facts?.providers.flatMap((provider) => provider.compatibles) ?? []);
    const chips = compatibles.flatMap((compatible) => /^(?:fsl|nvidia),([a-z\d]+)-/.exec(compatible)?.[1] ?? []);
    const mayMatch = ({ text }: SourceFile): boolean =>
      compatibles.some((compatible) => text.includes(`"${compatible}"`)) || chips.some((chip) => text.includes(chip));
    const sources = await this.driverFiles();
    const wanted = facts ? remember(this.matching, compatibles.join(), () => sources.filter(mayMatch)) : sources;
    const leaveOut =
      (name: string) =>
      (error: unknown): undefined => {
        if (!onFailure || !(error instanceof InputError)) throw error;
        onFailure(`${name} is left out: ${error.message}`);
      };
    const found = await Promise.all(wanted.map(({ name }) => this.driver(name).catch(leaveOut(name))));
    return found.flatMap(withVariants);
  }

  private includesOf(path: string): Promise<string[]> {
    return remember(this.includes, path, async () => {
      const source = await this.source(path);
      const names = source ? includedBy(source) : [];
      const resolved = names.map(async (name) => {
        const places = candidates(name, path);
        for (const place of places) if (await this.source(place)) return place;
        return places;
      });
      return (await Promise.all(resolved)).flat();
    });
  }
}

const scanned = new WeakMap<SourceFile, string[]>();

function includedBy(source: SourceFile): string[] {
  const names =
    scanned.get(source) ??
    [...source.text.matchAll(INCLUDE)]
      .map(([, name]) => name)
      .filter((name) => !/^(?:linux|asm|soc|trace)\//.test(name));
  scanned.set(source, names);
  return names;
}
