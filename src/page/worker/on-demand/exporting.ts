// The writers load at the first export.
export { drawPicture, exportText, writeHtml, writeSheets } from '../../../export/index.ts';
