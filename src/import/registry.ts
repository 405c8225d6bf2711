import { EMBED_ATTRIBUTE, findEmbedded, unpack } from '../workspace/embedded.ts';
import type { Notice } from '../workspace/schema.ts';
import { isDtb, readDtb } from './devicetree/dtb.ts';
import { isDts, readDts } from './devicetree/dts.ts';
import { boardFacts } from './devicetree/facts.ts';
import type { Part } from './parts.ts';
import { decodeText, isBinary } from './text/decode.ts';
import { readTerminalText } from './text/terminal.ts';
import { findHeader } from './votes/header.ts';
import { unrecognised, wrongBinary, wrongText } from './wrong-kind.ts';

/** A format that takes a whole text file. Those that share a paste are in text/terminal.ts. */
interface TextFormat {
  sniff(text: string): boolean;
  read(text: string, file: string): Part | Promise<Part>;
}

/** The validator and the CSV parser are large, so they load when a file needs them. */
async function readWorkspace(text: string, file: string): Promise<Part> {
  const { parseWorkspace } = await import('../workspace/parse.ts');
  return { kind: 'workspace', file, workspace: parseWorkspace(text, file) };
}

const FORMATS: TextFormat[] = [
  { sniff: (text) => /^\s*\{/.test(text) && /"format"\s*:\s*"iccscope"/.test(text), read: readWorkspace },
  {
    sniff: (text) => /^\s*</.test(text) && text.includes(EMBED_ATTRIBUTE) && !!findEmbedded(text),
    read: (text, file) => readWorkspace(unpack(findEmbedded(text) ?? '', file), file),
  },
  { sniff: isDts, read: (text, file) => ({ kind: 'tree', file, facts: boardFacts(readDts(text, file)) }) },
  {
    sniff: (text) =>
      /^[ \t]*(?:#[ \t]*(?:include ?["<]|define \w|ifndef \w)|static (?:const )?struct \w|DEFINE_Q\w+\(|enum \w* ?\{)/m.test(
        text,
      ) && !/^@@ -\d/m.test(text),
    read: (text, file) => ({ kind: 'source', file, text }),
  },
  {
    sniff: (text) => !!findHeader(text),
    read: async (text, file) => ({
      kind: 'votes',
      file,
      rows: (await import('./votes/csv.ts')).readVotesCsv(text, file),
    }),
  },
];

/** Reads one plain file, whose kind is told from its content alone. */
export async function readContent(bytes: Uint8Array, file: string, notices: Notice[]): Promise<Part[]> {
  if (isDtb(bytes)) return [{ kind: 'tree', file, facts: boardFacts(readDtb(bytes, file)) }];
  if (isBinary(bytes)) throw wrongBinary(bytes, file) ?? unrecognised(undefined, file);
  const { text, guessed } = decodeText(bytes);
  // A file that was copied out of a chat or a wiki may still be in its code fence.
  const unfenced = text.trimStart().startsWith('```') ? text.replace(/^```.*/gm, '') : text;
  const format = FORMATS.find((each) => each.sniff(unfenced));
  const remarks: Notice[] = [];
  const parts = format ? [await format.read(unfenced, file)] : readTerminalText(text, file, remarks);
  // Another table can have rows that pass for those of a summary without its header.
  const weak = parts.every((part) => part.kind === 'summary' && part.summary.excerpt);
  const wrong = weak ? (wrongBinary(bytes, file) ?? wrongText(text, file)) : undefined;
  if (wrong) throw wrong;
  if (!parts.length) throw unrecognised(text, file, remarks[0]);
  if (guessed && parts[0].kind !== 'source')
    remarks.push({ level: 'warning', text: 'This is not UTF-8 or UTF-16, and was read as Windows-1252.', file });
  for (const remark of remarks.slice(0, MOST_REMARKS)) notices.push(remark);
  if (remarks.length > MOST_REMARKS)
    notices.push({
      level: 'warning',
      text: `${remarks.length - MOST_REMARKS} more remarks on this file are left out.`,
      file,
    });
  return parts;
}

const MOST_REMARKS = 30;
