// The writers load at the first export.
export { writeHtml } from '../../../export/html.ts';
export { drawPicture, exportText } from '../../../export/formats.ts';
export { writeSheets } from '../../../export/report/xlsx.ts';
