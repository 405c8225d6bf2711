import type { Baseline } from '../analysis/index.ts';
import { EMBED_ATTRIBUTE, pack, type Workspace } from '../workspace/index.ts';
import { escapeXml } from './escape.ts';

/** The app as one script and one style sheet, from the standalone build. */
export interface Viewer {
  script: string;
  style: string;
}

const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; font-src data:; img-src data: blob:";

/** One file that runs the explorer from disk, with no network. */
export function writeHtml(workspace: Workspace, { script, style }: Viewer, baseline?: Baseline): string {
  return [
    '<!doctype html>',
    '<html lang="en">',
    '<head>',
    '<meta charset="utf-8">',
    `<meta name="iccscope" ${EMBED_ATTRIBUTE}="${pack(workspace)}">`,
    ...(baseline ? [`<meta name="iccscope-baseline" content="${pack(baseline)}">`] : []),
    `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${escapeXml(workspace.title)} · iccscope</title>`,
    `<style>${style}</style>`,
    '</head>',
    '<body>',
    '<div id="root"></div>',
    `<script>${script.replace(/<(?=\/?script|!--)/gi, '\\x3c')}</script>`,
    '</body>',
    '</html>\n',
  ].join('\n');
}
