import { Decompress } from 'fflate';
import { InputError, range } from '../../../workspace/index.ts';
import { concatenate, hasAt, indexOfBytes } from '../../common/bytes.ts';
import { DTB_MAGIC, FIELD, HEADER_BYTES, isDtb, readDtb } from './dtb.ts';
import { cell, childOf, strings, type DtNode } from './tree.ts';

/** Boot loaders allow a tree 2 MB. A larger blob is a FIT image, which is looked into. */
const LARGEST_TREE = 4 << 20;
const MOST_TREES = 256;
const DTBO = '\xd7\xb7\xab\x1e';

/** Android's boot, vendor boot and dtbo images, Qualcomm's table of trees, and kernels, which may have trees appended. */
const CONTAINERS: [number, string][] = [
  [0, DTB_MAGIC],
  [0, 'ANDROID!'],
  [0, 'VNDRBOOT'],
  [0, DTBO],
  [0, 'QCDT'],
  [56, 'ARMd'],
  [36, '\x18\x28\x6f\x01'],
  [0, '\x27\x05\x19\x56'],
];

export const isImage = (head: Uint8Array): boolean => CONTAINERS.some(([offset, magic]) => hasAt(head, offset, magic));

const wordAt = (bytes: Uint8Array, at: number): number =>
  at + 4 > bytes.length ? 0 : new DataView(bytes.buffer, bytes.byteOffset).getUint32(at);

function inflated(packed: Uint8Array): Uint8Array[] {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const stream = new Decompress((piece) => {
    pieces.push(piece);
    size += piece.length;
  });
  try {
    for (let at = 0; at < packed.length && size <= LARGEST_TREE; at += 4096)
      stream.push(packed.subarray(at, at + 4096), at + 4096 >= packed.length);
  } catch {
    return [];
  }
  const bytes = concatenate(pieces);
  return isDtb(bytes) ? [bytes] : [];
}

/** The trees of a FIT image, that of its default configuration first. */
function treesOfFit(fit: DtNode, whole: Uint8Array, file: string): DtNode[] {
  const configurations = childOf(fit, 'configurations');
  const usual = configurations && childOf(configurations, strings(configurations, 'default').at(0) ?? '');
  const isUsual = ({ name }: DtNode): boolean => !!usual && strings(usual, 'fdt').includes(name);
  const images = childOf(fit, 'images')?.children.filter((image) => strings(image, 'type')[0] === 'flat_dt') ?? [];
  return [...images.filter(isUsual), ...images.filter((image) => !isUsual(image))].flatMap((image) => {
    const start =
      cell(image, 'data-position') ?? Math.ceil(wordAt(whole, FIELD.size) / 4) * 4 + (cell(image, 'data-offset') ?? 0);
    const data = image.properties.get('data') ?? whole.subarray(start, start + (cell(image, 'data-size') ?? 0));
    const blobs = isDtb(data) ? [data] : inflated(data);
    if (!blobs.length)
      throw new InputError(
        `The device tree ${image.name} of this FIT image cannot be unpacked (${strings(image, 'compression').at(0) ?? 'no compression'}).`,
        { file, advice: 'Take it out with dumpimage, and unpack it.' },
      );
    return blobs.map((blob) => readDtb(blob, file));
  });
}

/** Finds blobs anywhere in bytes that come piece by piece. */
export class TreeFinder {
  private readonly found: DtNode[] = [];
  private rest: Uint8Array = new Uint8Array();

  constructor(private readonly file: string) {}

  /** Recent kernels carry an empty tree of their own. */
  get trees(): DtNode[] {
    return this.found.filter(({ children }) => children.length);
  }

  add(piece: Uint8Array): this {
    const bytes = concatenate([this.rest, piece]);
    let from = 0;
    for (let at = indexOfBytes(bytes, DTB_MAGIC); at >= 0; at = indexOfBytes(bytes, DTB_MAGIC, from)) {
      const size = wordAt(bytes, at + FIELD.size);
      const version = wordAt(bytes, at + FIELD.version);
      const isBlob = size > HEADER_BYTES && size <= LARGEST_TREE && (version === 16 || version === 17);
      if (at + (isBlob ? size : HEADER_BYTES) > bytes.length) {
        this.rest = bytes.subarray(at);
        return this;
      }
      const tree = isBlob ? readDtb(bytes.slice(at, at + size), this.file) : undefined;
      const isWanted = tree && !childOf(tree, 'images');
      if (isWanted) this.found.push(tree);
      if (this.found.length > MOST_TREES)
        throw new InputError(`This holds more than ${MOST_TREES} device trees, which is the limit.`, {
          file: this.file,
        });
      from = at + (isWanted ? size : DTB_MAGIC.length);
    }
    this.rest = bytes.subarray(Math.max(from, bytes.length - DTB_MAGIC.length));
    return this;
  }
}

/** The entries of a dtbo table may each be deflated, and a search for blobs does not find those. */
function deflatedEntries(table: Uint8Array): Uint8Array[] {
  const [entryBytes, count, firstEntry] = [12, 16, 20].map((offset) => wordAt(table, offset));
  return range(Math.min(count, MOST_TREES)).flatMap((i) => {
    const [size, start] = [0, 4].map((offset) => wordAt(table, firstEntry + i * entryBytes + offset));
    const data = table.subarray(start, start + size);
    return isDtb(data) ? [] : inflated(data);
  });
}

/** Every tree in a blob, a row of blobs or an image. */
export function treesIn(bytes: Uint8Array, file: string): DtNode[] {
  const first = isDtb(bytes) ? readDtb(bytes, file) : undefined;
  if (first && childOf(first, 'images')) return treesOfFit(first, bytes, file);
  const rest = new TreeFinder(file).add(bytes.subarray(first ? wordAt(bytes, FIELD.size) : 0)).trees;
  const unpacked = hasAt(bytes, 0, DTBO) ? deflatedEntries(bytes) : [];
  return [...(first ? [first] : []), ...rest, ...unpacked.map((blob) => readDtb(blob, file))];
}
