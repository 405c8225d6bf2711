// tsx scripts/check-dts.ts TREE. Fails unless our reader of source and cpp with dtc agree on every board with a provider.
import { isDeepStrictEqual } from 'node:util';
import { treeAt } from '../src/command/tree.ts';
import { readDtb } from '../src/read/formats/devicetree/dtb.ts';
import { boardFacts, withoutSource } from '../src/read/formats/devicetree/facts.ts';
import { compileBoards } from './compile-boards.ts';

const top = process.argv[2];
const tree = treeAt(top);
const files = [...(await tree.boardsWithProviders()).keys()];
const differing: string[] = [];
await compileBoards(top, files, async (file, blob) => {
  if (!isDeepStrictEqual(withoutSource(await tree.board(file)), withoutSource(boardFacts(readDtb(blob, file)))))
    differing.push(file);
});
console.log(
  [
    `${files.length - differing.length} of ${files.length} boards read the same from source and compiled.`,
    ...differing,
  ].join('\n'),
);
if (differing.length || !files.length) process.exitCode = 1;
