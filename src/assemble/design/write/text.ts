import {
  Document,
  isAlias,
  isCollection,
  isMap,
  isNode,
  isScalar,
  isSeq,
  parseDocument,
  Scalar,
  visit,
  YAMLMap,
  type Node,
  type Pair as YamlPair,
} from 'yaml';
import type { Design } from '../../../read/formats/design/design.ts';
import { splitChain } from '../../../read/formats/design/values.ts';
import { aliasTargets, PARSING, scalarText } from '../../../read/formats/design/walker.ts';
import { readDesign, SECTIONS } from '../../../read/formats/design/yaml.ts';
import { sameJson } from '../../../workspace/collections.ts';
import { printable } from '../../../workspace/text.ts';

export type Keys = readonly string[];

/** A value this short reads well on the line of its key. */
const LONGEST_INLINE = 160;

const squeezed = (line: string): string => line.replace(/(?<=\S)\s+/g, '');
const pairIn = (map: unknown, key: string): YamlPair | undefined =>
  isMap(map) ? map.items.find((pair) => scalarText(pair.key) === key) : undefined;

/** A design's YAML while it is changed. Comments stay, and lines that do not change keep their spacing. */
export class DesignText {
  private readonly document: Document;
  private readonly spaced: Map<string, string>;
  private isChanged = false;
  private parsed?: Design;

  constructor(private readonly source: string) {
    this.document = parseDocument(source, PARSING);
    const originals = new Map(source.split(/\r?\n/).map((line) => [squeezed(line), line]));
    this.spaced = new Map(this.print().map((line) => [line, originals.get(squeezed(line)) ?? line]));
  }

  get design(): Design {
    return (this.parsed ??= readDesign(this.toString(), ''));
  }

  toString(): string {
    return this.isChanged
      ? this.print()
          .map((line) => this.spaced.get(line) ?? line)
          .join('\n')
      : this.source;
  }

  has(keys: Keys): boolean {
    return !!this.pairAt(keys);
  }

  holdsMapping(keys: Keys): boolean {
    const value = this.pairAt(keys)?.value;
    return isMap(isAlias(value) ? value.resolve(this.document) : value);
  }

  /** Undefined deletes the key. */
  set(keys: Keys, value: unknown): void {
    if (value === undefined && !this.has(keys)) return;
    const map = this.mapAt(keys.slice(0, -1));
    const pair = this.pairFor(map, keys[keys.length - 1]);
    const old = pair.value;
    this.unshare(old, true);
    if (value === undefined) {
      this.rescueComments(pair);
      map.items.splice(map.items.indexOf(pair), 1);
      return;
    }
    const node = this.document.createNode(value, { aliasDuplicateObjects: false });
    visit(node, {
      Collection(_, part) {
        part.flow = JSON.stringify(part).length <= LONGEST_INLINE || part.items.every(isScalar);
      },
    });
    if (isCollection(old)) this.rescueComments({ value: old.items });
    pair.value = Object.assign(node, isNode(old) && { comment: old.comment, commentBefore: old.commentBefore });
    if (isCollection(node) && !node.flow) map.flow = false;
  }

  /** Also drops the mappings that this leaves empty, but keeps the first `kept` keys. */
  remove(keys: Keys, kept: number): void {
    this.set(keys, undefined);
    const parent = this.pairAt(keys.slice(0, -1))?.value;
    if (keys.length - 1 > kept && isMap(parent) && !parent.items.length) this.remove(keys.slice(0, -1), kept);
  }

  rename(keys: Keys, name: string): void {
    const { key } = this.pairFor(this.mapAt(keys.slice(0, -1)), keys[keys.length - 1]);
    if (isScalar(key)) Object.assign(key, { value: name, source: undefined, type: undefined });
  }

  comment(keys: Keys, words: string): void {
    const key = this.pairAt(keys)?.key;
    if (isScalar(key))
      key.commentBefore = printable(words)
        .replace(/(.{1,110})(?: |$)/g, ' $1\n')
        .trimEnd();
  }

  /** `change` gives the chains that take the place of each. */
  changeChains(change: (stops: string[][]) => string[][][]): void {
    const list = this.pairAt(['connections'])?.value;
    if (!isSeq(list)) return;
    list.items = list.items.flatMap((item) => {
      const stops = splitChain(scalarText(item));
      const chains = change(stops);
      if (sameJson(chains, [stops]) || !isScalar(item)) return [item];
      this.touch();
      const nodes = chains.map((chain) => new Scalar(chain.map((names) => names.join(', ')).join(' -> ')));
      if (nodes.length) Object.assign(nodes[0], { comment: item.comment, commentBefore: item.commentBefore });
      else this.rescueComments({ value: item });
      return nodes;
    });
  }

  private print(): string[] {
    const indent = /^[^#\s].*\n(?:\s*#.*\n|\s*\n)*( +)[^-\s]/m.exec(this.source)?.[1].length ?? 2;
    return this.document.toString({ lineWidth: 0, indent, indentSeq: !/^- /m.test(this.source) }).split('\n');
  }

  private touch(): void {
    this.isChanged = true;
    this.parsed = undefined;
  }

  private pairAt(keys: Keys): YamlPair | undefined {
    let pair: Pick<YamlPair, 'value'> | undefined = { value: this.document.contents };
    for (const key of keys) pair = pairIn(isAlias(pair?.value) ? pair.value.resolve(this.document) : pair?.value, key);
    return pair as YamlPair | undefined;
  }

  private pairFor(map: YAMLMap, key: string): YamlPair {
    const found = pairIn(map, key);
    if (found) return found;
    const pair = this.document.createPair(key, null);
    const order: readonly string[] = map === this.document.contents ? SECTIONS : [];
    const next = order.length
      ? map.items.findIndex((each) => order.indexOf(scalarText(each.key)) > order.indexOf(key))
      : -1;
    map.items.splice(next < 0 ? map.items.length : next, 0, pair);
    return pair;
  }

  /** Makes the mapping if it is missing, and its own if it was shared through an alias. */
  private mapAt(keys: Keys): YAMLMap {
    this.touch();
    let map = isMap(this.document.contents) ? this.document.contents : (this.document.contents = new YAMLMap());
    for (const [depth, key] of keys.entries()) {
      const pair = this.pairFor(map, key);
      if (isAlias(pair.value)) pair.value = copyOf(pair.value.resolve(this.document));
      this.unshare(pair.value, false);
      // Only the figures of one thing go on one line. Lists of things get a line for each.
      const isLeaf =
        depth > 0 && depth === keys.length - 1 && key !== 'ports' && (depth > 1 || keys[0] !== 'use cases');
      if (!isMap(pair.value) || !pair.value.items.length) {
        const comment = isNode(pair.value) ? pair.value.comment : undefined;
        pair.value = Object.assign(new YAMLMap(), { flow: isLeaf }, isLeaf ? { comment } : { commentBefore: comment });
      }
      if (key === 'ports') map.flow = false;
      map = pair.value as YAMLMap;
    }
    return map;
  }

  /** Gives each alias of a node that is about to change a copy of it as it is. */
  private unshare(node: unknown, withParts: boolean): void {
    if (!isNode(node) || !this.source.includes('*')) return;
    const shared = new Set<unknown>([node]);
    if (withParts) visit(node, { Node: (_, part) => void shared.add(part) });
    const targets = aliasTargets(this.document);
    visit(this.document, {
      Alias: (_, alias) => (shared.has(targets.get(alias)) ? copyOf(targets.get(alias)) : undefined),
    });
  }

  /** The comments of what is deleted move to the end. */
  private rescueComments({ key, value }: { key?: unknown; value: unknown }): void {
    if (Array.isArray(value))
      return value.forEach((item) => this.rescueComments(isNode(item) ? { value: item } : (item as YamlPair)));
    for (const node of [key, value].filter(isNode)) {
      const comments = [this.document.comment, node.commentBefore, node.comment].filter(Boolean);
      this.document.comment = comments.join('\n') || null;
      if (isCollection(node)) this.rescueComments({ value: node.items });
    }
  }
}

function copyOf(node: unknown): Node | undefined {
  const copy = isNode(node) ? (node.clone() as Node) : undefined;
  if (copy)
    visit(copy, {
      Value: (_, part) => void Object.assign(part, { anchor: undefined, comment: null, commentBefore: null }),
    });
  return copy;
}
