import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname, join, relative } from 'node:path';
import { compareForDisplay, Model, type Baseline } from '../analysis/index.ts';
import {
  drawPicture,
  exportText,
  writeHtml,
  writeReport,
  type Picture,
  type PictureOptions,
  type TextFormat,
} from '../export/index.ts';
import { pngScale, type View } from '../figures/index.ts';
import {
  allNodes,
  consumerLabels,
  consumerTitles,
  InputError,
  type Selection,
  type Workspace,
} from '../workspace/index.ts';
import { load } from './commands.ts';
import { withMargin } from './fit.ts';
import type { InputOptions } from './inputs.ts';
import { APP_FOLDER, packageFile } from './resources.ts';

export interface ExportOptions extends InputOptions {
  output: string;
  only?: string;
  unfold?: boolean;
  overview?: boolean;
  view?: View;
  kernelNames?: boolean;
  dark?: boolean;
  against?: string;
  picture?: string;
  margin?: string;
}

const FORMATS = ['svg', 'png', 'report.html', 'html', 'md', 'xlsx', 'yaml', 'yml', 'csv', 'dot', 'sh', 'json'];

function select(workspace: Workspace, name: string): Selection[] {
  const [labelOf, titleOf] = [consumerLabels(workspace), consumerTitles(workspace)];
  const found: Selection[] = [
    ...workspace.paths
      .filter(({ id, device }) => [id, device, labelOf(device), titleOf(device)].includes(name))
      .map(({ id }) => ({ kind: 'path' as const, id })),
    ...workspace.providers
      .filter(({ device, label }) => name === device || name === label)
      .map(({ device }) => ({ kind: 'provider' as const, device })),
    ...allNodes(workspace)
      .filter((node) => node.name === name)
      .map(() => ({ kind: 'node' as const, name })),
  ];
  if (!found.length)
    throw new InputError(`No path, consumer, provider or node is called "${name}".`, {
      advice: '`iccscope inspect` lists them.',
    });
  return found;
}

function built(file: string): string {
  if (!existsSync(file)) throw new InputError('The app is not built.', { advice: 'Run `npm run build`.' });
  return file;
}

async function renderPng(picture: Picture): Promise<Uint8Array> {
  const { Resvg } = await import('@resvg/resvg-js');
  const fontFiles = ['Inter_400Regular.ttf', 'Inter_600SemiBold.ttf'].map((name) =>
    built(packageFile('dist', 'fonts', name)),
  );
  // The machine's own fonts are slow to load, and needed only for characters that Inter lacks.
  const font = {
    fontFiles,
    defaultFontFamily: 'Inter',
    loadSystemFonts: /[\u0530-\u1fff\u2600-\uffff]/.test(picture.svg),
  };
  return new Resvg(picture.svg, { font, fitTo: { mode: 'zoom', value: pngScale(picture) } }).render().asPng();
}

export function asPage(workspace: Workspace, baseline?: Baseline): string {
  const [script, style] = ['viewer.js', 'viewer.css'].map((name) =>
    readFileSync(built(join(APP_FOLDER, 'standalone', name)), 'utf8'),
  );
  return writeHtml(workspace, { script, style }, baseline);
}

export async function exportCommand(names: string[], options: ExportOptions): Promise<void> {
  const { output, against } = options;
  const formatOf = (file: string, known: string[]): string => {
    const format = known.find((ending) => `.${basename(file).toLowerCase()}`.endsWith(`.${ending}`));
    if (!format || !extname(file))
      throw new InputError('The format is not known from this name.', {
        file,
        advice: `End it in .${known.join(', .')}.`,
      });
    return format;
  };
  const format = formatOf(output, FORMATS);
  const model = new Model(withMargin((await load(names, options)).workspace, options.margin));
  const compared = against
    ? compareForDisplay(new Model((await load([against], { catalog: options.catalog })).workspace), model, against)
    : undefined;
  const view: PictureOptions = {
    theme: options.dark ? 'dark' : 'light',
    only: options.only ? select(model.workspace, options.only) : undefined,
    unfoldAll: options.unfold,
    overview: options.overview,
    view: options.view,
    kernelNames: options.kernelNames,
  };
  const content = async (kind: string): Promise<string | Uint8Array> => {
    if (kind === 'png') return renderPng(drawPicture(model, view, false, compared));
    if (kind === 'yaml' || kind === 'yml') return (await import('./on-demand.ts')).exportDesign(model.workspace);
    if (kind === 'xlsx') {
      const picture = drawPicture(model, view, false, compared);
      const raster = { ...picture, png: new Blob([(await renderPng(picture)) as BlobPart]) };
      const sheets = await (await import('./on-demand.ts')).writeSheets(model, raster, compared);
      return new Uint8Array(await sheets.arrayBuffer());
    }
    if (kind !== 'html') return exportText(model, kind as TextFormat, view, compared);
    return asPage(model.workspace, compared && { title: compared.title, workspace: compared.before });
  };
  if (format === 'md' && options.picture) {
    writeFileSync(options.picture, await content(formatOf(options.picture, ['svg', 'png'])));
    writeFileSync(output, writeReport(model, { link: relative(dirname(output), options.picture) }, compared));
  } else writeFileSync(output, await content(format), { mode: format === 'sh' ? 0o755 : undefined });
}
