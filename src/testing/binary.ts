import { strToU8, zipSync } from 'fflate';
import { readDts } from '../read/index.ts';

const word = (value) => Buffer.from([value >>> 24, value >>> 16, value >>> 8, value]);
const padded = (bytes) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3)]);

/** Compiles device tree source to a blob, so that tests need no dtc. */
export function compileDts(source) {
  let names = '';
  const encode = (node) => [
    word(1),
    padded(Buffer.from(`${node.name}\0`)),
    ...[...node.properties].flatMap(([name, value]) => [
      word(3),
      word(value.length),
      word((names += `${name}\0`).length - name.length - 1),
      padded(Buffer.from(value)),
    ]),
    ...node.children.flatMap(encode),
    word(2),
  ];
  const structure = Buffer.concat([...encode(readDts({ name: 'source', text: source })), word(9)]);
  const header = [
    0xd00dfeed,
    56 + structure.length + names.length,
    56,
    56 + structure.length,
    40,
    17,
    16,
    0,
    names.length,
    structure.length,
  ];
  return Buffer.concat([...header.map(word), Buffer.alloc(16), structure, Buffer.from(names)]);
}

export function tar(files) {
  const blocks = Object.entries(files).flatMap(([name, content]) => {
    const [header, bytes] = [Buffer.alloc(512), Buffer.from(content)];
    header.write(name, 0);
    header.write(bytes.length.toString(8).padStart(11, '0'), 124);
    header.write('0', 156);
    header.write('ustar', 257);
    return [header, bytes, Buffer.alloc(-bytes.length & 511)];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}

/** The least .xlsx that holds one sheet. */
export function workbook(rows) {
  const cell = (value, column, row) =>
    `<c r="${'ABCDEFGH'[column]}${row + 1}"${typeof value === 'number' ? `><v>${value}</v>` : ` t="inlineStr"><is><t>${value}</t></is>`}</c>`;
  const files = {
    'xl/workbook.xml':
      '<workbook xmlns:r="r"><sheets><sheet name="Votes" sheetId="1" r:id="rId1"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="rId1" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet1.xml"/></Relationships>',
    'xl/worksheets/sheet1.xml': `<worksheet><sheetData>${rows.map((cells, row) => `<row r="${row + 1}">${cells.map((value, column) => cell(value, column, row)).join('')}</row>`).join('')}</sheetData></worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)])), {
    level: 0,
    mtime: 1e12,
  });
}
