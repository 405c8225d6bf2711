import type { Comparison, Model } from '../analysis/index.ts';
import { serialiseWorkspace } from '../workspace/index.ts';
import { writeVotesCsv } from './csv.ts';
import { printGraph } from './debugfs.ts';
import { escapeDot } from './escape.ts';
import { writeHtmlReport } from './report/html.ts';
import { writeReport } from './report/markdown.ts';
import { writeShellScript } from './shell.ts';
import { drawSvg, type Picture, type PictureOptions } from './svg.ts';

export type TextFormat = 'svg' | 'md' | 'report.html' | 'csv' | 'dot' | 'sh' | 'json';

export const drawPicture = (model: Model, options: PictureOptions, reopens: boolean, compared?: Comparison): Picture =>
  drawSvg(compared?.combined ?? model, options, reopens ? model.workspace : null, compared?.marks);

/** The formats that are text and need nothing but the model. */
export function exportText(
  model: Model,
  format: TextFormat,
  options: PictureOptions = {},
  compared?: Comparison,
): string {
  switch (format) {
    case 'svg':
      return drawPicture(model, options, true, compared).svg;
    case 'md':
      return writeReport(model, drawPicture(model, options, false, compared), compared);
    case 'report.html':
      return writeHtmlReport(model, drawPicture(model, options, false, compared).svg, compared);
    case 'csv':
      return writeVotesCsv(model.workspace);
    case 'dot':
      return `${printGraph(model.network, escapeDot)}\n`;
    case 'sh':
      return writeShellScript(model);
    case 'json':
      return serialiseWorkspace(model.workspace);
  }
}
