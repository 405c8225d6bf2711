/** Rows of numbers in one typed array that grows: a million small objects would not fit the memory target. */
export class Table<Cells extends Uint32Array | Float64Array> {
  rows = 0;
  cells: Cells;

  constructor(
    private readonly create: (length: number) => Cells,
    readonly width: number,
  ) {
    this.cells = create(1024 * width);
  }

  /** Adds a row of zeros, and gives the place of its first cell. */
  add(): number {
    if ((this.rows + 1) * this.width > this.cells.length) {
      const grown = this.create(this.cells.length * 2);
      grown.set(this.cells);
      this.cells = grown;
    }
    return this.rows++ * this.width;
  }

  get(row: number, column: number): number {
    return this.cells[row * this.width + column];
  }
}

export const CALL = { time: 0, path: 1, avg: 2, peak: 3, ret: 4, firstEvent: 5 } as const;
/** `next` is the following event of the same call, or 0. */
export const EVENT = { next: 0, node: 1, avg: 2, peak: 3 } as const;

/** All the calls that a device made on paths of one name. */
export interface NamedPath {
  device: string;
  /** As the kernel names it: "source-destination". */
  name: string;
  /** The nodes of its fullest call. */
  route: number[];
}

/** The events of a trace, grouped into calls, in the order of the file. */
export interface Recording {
  calls: Table<Float64Array>;
  events: Table<Uint32Array>;
  nodeNames: string[];
  paths: NamedPath[];
  /** Events are known to be missing. */
  hasGaps: boolean;
}
