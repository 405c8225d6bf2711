import { maxOf } from '../../workspace/collections.ts';
import { InputError } from '../../workspace/errors.ts';
import { enforceLimit } from '../../workspace/limits.ts';
import { Evaluator } from '../c/expressions.ts';
import { tokenize } from '../c/tokens.ts';
import { addChild, cell, pathOf, walk, type DtNode } from './tree.ts';

export const isDts = (text: string): boolean =>
  /^[ \t]*(?:\/dts-v1\/|\/ ?\{[ \t]*$|&\w+ \{[ \t]*$|#include ["<][^\n]*\.dtsi?[">])/m.test(text) &&
  !/^[ \t]*static /m.test(text);

const COMPILE =
  'Compile it in the kernel tree with `make ARCH=arm64 VENDOR/BOARD.dtb` (or `make dtbs`), and open the .dtb.';

const BLANK = /\s+|\/\/.*|\/\*[^]*?(?:\*\/|$)|# \d+ ".*/y;
const NAME = /[\w,.+*#?@-]+/y;
const LABEL = /[A-Za-z_]\w{0,127}:/y;
const REFERENCE = /&(?:\w+|\{[^}\n]*\})/y;
const NUMBER = /(?:0x[\da-f]{1,16}|\d{1,20})[ul]*/iy;
const STRING = /"(?:[^"\\\n]|\\.){0,65536}"/y;

const ESCAPES = new Map([
  ['0', '\0'],
  ['a', '\x07'],
  ['b', '\b'],
  ['t', '\t'],
  ['n', '\n'],
  ['v', '\v'],
  ['f', '\f'],
  ['r', '\r'],
]);

/** dtc joins a list of strings with "\0", so a digit after it is text and not part of an octal escape. */
const unescape = (quoted: string): string =>
  quoted
    .slice(1, -1)
    .replace(/\\(x[\da-f]{2}|.)/gi, (_, code: string) =>
      code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES.get(code) ?? code),
    );

/** Reads device tree source that needs no preprocessor: what dtc and fdtdump print, or the output of cpp. */
class DtsReader {
  private at = 0;
  private readonly root = addChild(undefined, '');
  private readonly labels = new Map<string, DtNode>();
  private readonly childrenByName = new Map<DtNode, Map<string, DtNode>>();
  private readonly references: { bytes: Uint8Array; offset: number; target: string; at: number }[] = [];

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {}

  read(): DtNode {
    const include = /^[ \t]*(?:#[ \t]*(?:include|define)\b|\/include\/)/m.exec(this.text);
    if (include) throw this.fail('This is device tree source that needs the preprocessor.', include.index, COMPILE);
    // Whatever stands before the header is dtc's warnings, or a shell prompt.
    this.at = Math.max(this.text.indexOf('/dts-v1/'), 0);
    while (this.skipBlanks() < this.text.length) {
      if (this.take(/\/dts-v1\/|\/memreserve\/[^;\n]*|;/y)) continue;
      if (this.take(/\/plugin\//y))
        throw this.fail(
          'This is a device tree overlay.',
          this.at,
          'Apply it to its board with fdtoverlay, and open the result.',
        );
      if (this.take(/\/delete-node\//y)) {
        this.remove(this.find(this.expect(REFERENCE, 'a reference'), this.at));
        continue;
      }
      const labels = this.takeLabels();
      const reference = this.take(REFERENCE);
      if (!reference && !this.take(/\/(?=\s*\{)/y)) {
        if (this.root.children.length && !this.text.includes('{', this.at)) break;
        throw this.fail('Expected "/ {" here.', this.at);
      }
      this.expect(/\{/y, '"{"');
      this.readBody(reference ? this.find(reference, this.at) : this.root, labels, 1);
    }
    this.resolveReferences();
    return this.root;
  }

  private fail(
    cause: string,
    at: number,
    advice = 'Open the .dtb, or the whole output of `dtc -I dtb -O dts`.',
  ): InputError {
    return new InputError(cause, { file: this.file, line: this.text.slice(0, at).split('\n').length, advice });
  }

  private skipBlanks(): number {
    for (BLANK.lastIndex = this.at; BLANK.test(this.text);) this.at = BLANK.lastIndex;
    return this.at;
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.skipBlanks();
    const text = pattern.exec(this.text)?.[0];
    this.at += text?.length ?? 0;
    return text;
  }

  private expect(pattern: RegExp, what: string): string {
    const text = this.take(pattern);
    if (text !== undefined) return text;
    throw this.fail(
      this.at < this.text.length ? `Expected ${what} here.` : `The file ends where ${what} should follow.`,
      this.at,
    );
  }

  private takeLabels(): string[] {
    const labels: string[] = [];
    for (let label = this.take(LABEL); label; label = this.take(LABEL)) labels.push(label.slice(0, -1));
    return labels;
  }

  private find(reference: string, at: number): DtNode {
    const node = reference.startsWith('&{')
      ? walk(this.root).find((each) => pathOf(each) === reference.slice(2, -1))
      : this.labels.get(reference.slice(1));
    if (!node) throw this.fail(`${reference} is not defined in this file.`, at, COMPILE);
    return node;
  }

  private remove(node: DtNode | undefined): void {
    if (!node?.parent) return;
    node.parent.children = node.parent.children.filter((child) => child !== node);
    this.childrenByName.get(node.parent)?.delete(node.name);
  }

  private readBody(node: DtNode, labels: readonly string[], depth: number): void {
    enforceLimit('nesting', depth, { file: this.file });
    for (const label of labels) this.labels.set(label, node);
    const children = this.childrenByName.get(node) ?? new Map<string, DtNode>();
    this.childrenByName.set(node, children);
    while (!this.take(/\}/y)) {
      const directive = this.take(/\/(?:delete-node|delete-property|omit-if-no-ref)\//y);
      const childLabels = this.takeLabels();
      const name = this.expect(NAME, 'a name or "}"');
      if (directive === '/delete-node/') this.remove(children.get(name));
      else if (directive === '/delete-property/') node.properties.delete(name);
      else if (this.take(/\{/y)) {
        const child = children.get(name) ?? addChild(node, name);
        children.set(name, child);
        this.readBody(child, childLabels, depth + 1);
      } else node.properties.set(name, this.take(/=/y) ? this.readValue() : new Uint8Array());
      this.expect(/;/y, '";"');
    }
  }

  private readValue(): Uint8Array {
    const bytes: number[] = [];
    const references: { offset: number; target: string; at: number }[] = [];
    do {
      const string = this.take(STRING);
      if (string) for (const byte of new TextEncoder().encode(`${unescape(string)}\0`)) bytes.push(byte);
      else if (this.take(/\[/y)) {
        while (!this.take(/\]/y)) bytes.push(parseInt(this.expect(/(?:0x)?[\da-f]{2}/iy, 'a byte'), 16));
      } else if (!this.take(REFERENCE)) {
        const bits = this.take(/\/bits\//y) ? Number(this.expect(/8|16|32|64/y, 'a width')) : 32;
        this.expect(/</y, 'a value');
        while (!this.take(/>/y)) {
          const target = this.take(REFERENCE);
          if (target) references.push({ offset: bytes.length, target, at: this.at });
          const value = target ? 0n : this.readNumber();
          for (let shift = (target ? 32 : bits) - 8; shift >= 0; shift -= 8)
            bytes.push(Number((value >> BigInt(shift)) & 255n));
        }
      }
    } while (this.take(/,/y));
    const value = Uint8Array.from(bytes);
    for (const reference of references) this.references.push({ ...reference, bytes: value });
    return value;
  }

  private readNumber(): bigint {
    const literal = this.take(NUMBER)?.replace(/[ul]+$/i, '') ?? this.take(/'.'/y)?.charCodeAt(1);
    if (literal !== undefined) return BigInt(/^0[0-7]+$/.test(String(literal)) ? `0o${literal}` : literal);
    const start = this.at;
    const macro = this.take(/[A-Za-z_]\w*/y);
    if (macro) throw this.fail(`${macro} is a macro, so this source needs the preprocessor.`, start, COMPILE);
    this.expect(/\(/y, 'a number or ">"');
    for (let depth = 1; depth > 0;) depth += this.expect(/[^()]*[()]/y, '")"').endsWith('(') ? 1 : -1;
    const source = this.text.slice(start, this.at).replace(/^# \d+ ".*/gm, '');
    const value = new Evaluator(tokenize({ name: this.file, text: source }), () => undefined).expression();
    if (typeof value !== 'number' || !Number.isInteger(value))
      throw this.fail('This expression is not a constant.', start, COMPILE);
    return BigInt(value);
  }

  private resolveReferences(): void {
    let highest = maxOf(walk(this.root), (node) => cell(node, 'phandle') ?? 0);
    for (const { bytes, offset, target, at } of this.references) {
      const node = this.find(target, at);
      const phandle = cell(node, 'phandle') ?? ++highest;
      new DataView(bytes.buffer).setUint32(offset, phandle);
      node.properties.set('phandle', bytes.slice(offset, offset + 4));
    }
  }
}

export const readDts = (text: string, file: string): DtNode => new DtsReader(text, file).read();
