import { append, attempt, enforceLimit, remember, unique } from '../../../workspace/index.ts';
import { MissingInclude, preprocess, type HeaderFinder } from '../../common/c/preprocessor.ts';
import type { SourceFile, Token } from '../../common/c/tokens.ts';
import { resolveReferences, undefinedLabel, type Finder, type Reference } from './dts-references.ts';
import { Cursor, readValue, type Value } from './dts-values.ts';
import { addChild, encodeStrings, nodeAt, strings, walk, type DtNode } from './tree.ts';

export const isDts = (text: string): boolean =>
  /^[ \t]*(?:\/dts-v1\/|\/ ?\{[ \t]*$|&\w+ \{[ \t]*$|#include ["<][^\n]*\.dtsi?[">])/m.test(text) &&
  !/^[ \t]*static /m.test(text);

/** Findings point at these, so their places are kept. */
const PLACED = /^(?:interconnect|#interconnect|opp-(?:peak|avg)|reg$|compatible$)/;

/** Builds the tree as dtc does: later definitions override earlier ones, and a deleted node that returns keeps its place. */
class DtsReader {
  private readonly root = addChild(undefined, '');
  private readonly labelled = new Map<string, DtNode[]>();
  private readonly childrenByName = new Map<DtNode, Map<string, DtNode>>();
  private readonly deleted = new Set<DtNode>();
  private readonly references = new Map<Uint8Array, Reference[]>();
  private isOverlay = false;

  /** With `isPartial`, files are missing, so a label may lead nowhere. */
  constructor(
    private readonly cursor: Cursor,
    private readonly isPartial: boolean,
  ) {}

  read(): DtNode {
    const { cursor, root } = this;
    while (cursor.peek() !== undefined) {
      if (cursor.take(';')) continue;
      const labels = cursor.labels();
      const directive = cursor.directive();
      if (directive === 'plugin') this.isOverlay = true;
      else if (directive === 'delete-node') this.remove(this.target());
      else if (directive) while (cursor.peek() !== undefined && cursor.peek() !== ';') cursor.at++;
      else if (cursor.peek() === '&') this.readBody(this.target(), labels, 1);
      else if (cursor.peek(1) === '{' && cursor.take('/')) this.readBody(root, labels, 1);
      // A shell prompt may follow a pasted tree.
      else if (root.children.length && !cursor.tokens.slice(cursor.at).some(({ text }) => text === '{')) break;
      else throw cursor.expected('"/ {"');
    }
    if (this.deleted.size)
      for (const node of walk(root)) node.children = node.children.filter((child) => !this.deleted.has(child));
    resolveReferences(root, this.references, this.find, { isOverlay: this.isOverlay, isPartial: this.isPartial });
    return root;
  }

  private readonly find: Finder = (target) => {
    const [label, ...path] = target.split('/');
    const start = label ? this.labelled.get(label)?.find(({ labels }) => labels?.includes(label)) : this.root;
    const node = start && nodeAt(start, path.join('/'));
    return node && !this.deleted.has(node) ? node : undefined;
  };

  /** The node that a reference at the top level names. In an overlay, one of the base gets a fragment. */
  private target(): DtNode {
    const token = this.cursor.tokens[this.cursor.at];
    const target = this.cursor.reference();
    if (target === undefined) throw this.cursor.expected('a reference');
    const node = this.isOverlay && target.startsWith('/') ? undefined : this.find(target);
    if (node) return node;
    if (this.isPartial && !this.isOverlay) return addChild(this.root, target);
    if (!this.isOverlay) throw undefinedLabel(target, token);
    const fragment = addChild(this.root, `fragment@${this.root.children.length}`);
    const phandle = new Uint8Array(4);
    this.references.set(phandle, [{ target, offset: 0, asPath: false, token }]);
    if (target.startsWith('/')) fragment.properties.set('target-path', encodeStrings([target]));
    else fragment.properties.set('target', phandle);
    return addChild(fragment, '__overlay__');
  }

  private remove(node: DtNode | undefined): void {
    for (const gone of node?.parent ? walk(node) : []) {
      this.deleted.add(gone);
      gone.properties.clear();
      gone.labels = undefined;
    }
  }

  private readBody(node: DtNode, labels: readonly string[], depth: number): void {
    const { cursor } = this;
    enforceLimit('nesting', depth, { file: cursor.tokens[0].file });
    cursor.expect('{');
    this.deleted.delete(node);
    if (labels.length) node.labels = [...(node.labels ?? []), ...labels];
    for (const label of labels) append(this.labelled, label, node);
    const children = remember(this.childrenByName, node, () => new Map<string, DtNode>());
    while (!cursor.take('}')) {
      const before = cursor.labels();
      const directive = cursor.directive();
      const childLabels = [...before, ...cursor.labels()];
      const token = cursor.tokens[cursor.at];
      const name = cursor.name();
      if (!name) throw cursor.expected('a name or "}"');
      if (directive === 'delete-node') this.remove(children.get(name));
      else if (directive === 'delete-property') node.properties.delete(name);
      else if (cursor.peek() === '{') {
        const child = remember(children, name, () => addChild(node, name));
        this.readBody(child, childLabels, depth + 1);
      } else this.readProperty(node, name, token);
      cursor.expect(';');
    }
  }

  private readProperty(node: DtNode, name: string, { file, line }: Token): void {
    const value: Value = { bytes: [], references: [], cells: name === 'interconnects' ? [] : undefined };
    if (this.cursor.take('=')) readValue(this.cursor, value);
    const bytes = new Uint8Array(value.bytes);
    if (value.references.length) this.references.set(bytes, value.references);
    node.properties.set(name, bytes);
    if (!PLACED.test(name)) return;
    node.written ??= new Map();
    node.written.set(name, { file, line, cells: value.cells });
  }
}

/** dtc's own /include/ does what the preprocessor's does. */
const withHashIncludes = (source: SourceFile): SourceFile =>
  source.text.includes('/include/')
    ? { ...source, text: source.text.replace(/^([ \t]*)\/include\/[ \t]*"/gm, '$1#include "') }
    : source;

const TAGS = Object.entries({ AMC: 1, WAKE: 2, SLEEP: 4, ACTIVE_ONLY: 3, ALWAYS: 7 })
  .map(([tag, value]) => `#define QCOM_ICC_TAG_${tag} ${value}`)
  .join('\n');

/**
 * Reads device tree source as the kernel's build does, and what dtc and fdtdump print. With `missing`, an included file that is
 * not found is added to that list, and is no error.
 */
export function readDts(
  { name, text }: SourceFile,
  findHeader: HeaderFinder = () => undefined,
  missing?: string[],
): DtNode {
  // What stands before the header of a pasted tree is dtc's warnings, or a shell prompt.
  const preamble = text.slice(0, Math.max(text.indexOf('/dts-v1/'), 0));
  const tree = /#\s*(?:include|define|if)|\/\*/.test(preamble)
    ? text
    : preamble.replace(/[^\n]/g, '') + text.slice(preamble.length);
  const find: HeaderFinder = (header, includer) => {
    const found = findHeader(header, includer);
    if (found || !missing) return found && withHashIncludes(found);
    missing.push(header);
    return { name: header, text: header.endsWith('/qcom,icc.h') ? TAGS : '' };
  };
  const { tokens } = preprocess(withHashIncludes({ name, text: tree }), find, { isDeviceTree: true });
  const unknowns = missing && new Map<string, number>();
  return new DtsReader(new Cursor(tokens, name, unknowns), !!missing).read();
}

const isVendors = (node: DtNode): boolean =>
  node.properties.has('qcom,fab-dev') || strings(node, 'qcom,bcm-voter-names').includes('hlos');

/** Vendors publish their device trees apart from the kernel that has the headers, and often without their cameras, so what is missing is left out. */
export function readLooseDts(source: SourceFile, findHeader: HeaderFinder): DtNode {
  try {
    return readDts(source, findHeader);
  } catch (error) {
    if (!(error instanceof MissingInclude)) throw error;
    const missing: string[] = [];
    const root = attempt(() => readDts(source, findHeader, missing));
    if (!root || !walk(root).some(isVendors)) throw error;
    return Object.assign(root, { missingHeaders: unique(missing) });
  }
}
