// The formats that can be written, reports among them.
export { printGraph, printSummary } from './debugfs.ts';
export { drawPicture, exportText, type TextFormat } from './formats.ts';
export { writeHtml, type Viewer } from './html.ts';
export { inspect, type Inspection } from './inspect.ts';
export { writeReport } from './report/markdown.ts';
export { writeSheets, type Raster } from './report/xlsx.ts';
export { toSarif } from './sarif.ts';
export { pathSnippets, type Snippets } from './snippets.ts';
export type { Picture, PictureOptions } from './svg.ts';
