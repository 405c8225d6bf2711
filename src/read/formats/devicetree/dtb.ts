import { enforceLimit, InputError } from '../../../workspace/index.ts';
import { hasAt } from '../../common/bytes.ts';
import { addChild, type DtNode } from './tree.ts';

export const DTB_MAGIC = '\xd0\x0d\xfe\xed';
export const HEADER_BYTES = 40;
/** Where the header has each field. */
export const FIELD = { size: 4, structure: 8, strings: 12, version: 20, bootCpu: 28 };
const [BEGIN_NODE, END_NODE, PROPERTY, NOP] = [1, 2, 3, 4];
const LONGEST_NAME = 1024;

export const isDtb = (bytes: Uint8Array): boolean => hasAt(bytes, 0, DTB_MAGIC);

export function readDtb(bytes: Uint8Array, file: string): DtNode {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const decoder = new TextDecoder();
  const damaged = (cause: string): InputError =>
    new InputError(`This device tree blob is damaged: ${cause}.`, {
      file,
      advice: 'Copy it again in binary mode (adb pull or scp, not a terminal).',
    });
  const word = (offset: number): number => {
    if (offset + 4 > bytes.length) throw damaged(`it ends at byte ${bytes.length}, in the middle of the tree`);
    return view.getUint32(offset);
  };
  const nameAt = (offset: number): Uint8Array => {
    const length = bytes.subarray(offset, offset + LONGEST_NAME).indexOf(0);
    if (length < 0) throw damaged(`the name at byte ${offset} has no end`);
    return bytes.subarray(offset, offset + length);
  };
  if (bytes.length < HEADER_BYTES || word(FIELD.size) > bytes.length)
    throw damaged(`it is cut short at ${bytes.length} bytes`);
  if (word(FIELD.version) < 16) throw damaged(`its version ${word(FIELD.version)} is older than any that Linux reads`);
  const padded = (length: number): number => Math.ceil(length / 4) * 4;
  const open: DtNode[] = [];
  for (let at = word(FIELD.structure); ;) {
    const token = word(at);
    const current = open.at(-1);
    at += 4;
    if (token === BEGIN_NODE) {
      const name = nameAt(at);
      open.push(addChild(current, decoder.decode(name)));
      enforceLimit('nesting', open.length, { file });
      at += padded(name.length + 1);
    } else if (token === END_NODE && current) {
      open.pop();
      if (!open.length) return Object.assign(current, { bootCpu: word(FIELD.bootCpu) || undefined });
    } else if (token === PROPERTY && current) {
      const length = word(at);
      if (at + 8 + length > bytes.length) throw damaged(`the property at byte ${at} runs past the end`);
      const name = nameAt(word(FIELD.strings) + word(at + 4));
      current.properties.set(decoder.decode(name), bytes.subarray(at + 8, at + 8 + length));
      at += 8 + padded(length);
    } else if (token !== NOP) throw damaged(`byte ${at - 4} holds the unexpected token ${token}`);
  }
}
