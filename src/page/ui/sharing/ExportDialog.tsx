import { useState, type ReactNode } from 'react';
import { useDocument } from '../../state/document.ts';
import { download, type ExportFormat } from '../../state/exporting.ts';
import { useView } from '../../state/view.ts';
import { Dialog } from '../common/Dialog.tsx';
import { Stage } from '../graph/stage.ts';
import { Progress } from '../shell/Messages.tsx';

const FORMATS: [ExportFormat, string, string][] = [
  ['svg', 'SVG', 'A picture with real text and a legend. It holds the whole workspace, and reopens as it.'],
  ['png', 'PNG', 'The same picture, for a slide.'],
  ['html', 'HTML', 'One file with working sliders, for someone who has nothing installed.'],
  ['md', 'Report', 'Markdown: the verdict, the remedies, the assumptions, the picture and the details.'],
  ['report.html', 'Report to print', 'The same as a web page.'],
  ['xlsx', 'Spreadsheet', 'The same as a workbook, with its figures as numbers.'],
  ['yaml', 'Design', 'YAML to edit by hand, with the comments that it had.'],
  ['json', 'Workspace', 'JSON that diffs well in git.'],
  ['recording.zip', 'Recording', 'The workspace with its timeline, markers and measurements.'],
  ['csv', 'CSV', 'The votes of every scenario.'],
  ['dot', 'DOT', 'The graph for Graphviz.'],
  ['sh', 'Shell script', "Replays this scenario through the kernel's test client."],
];

export function ExportDialog(): ReactNode {
  const { selection, overview, theme, picture, kernelNames } = useView();
  const [onlySelection, setOnlySelection] = useState(false);
  const [dark, setDark] = useState(theme === 'dark');
  const hasTimeline = useDocument(({ trace, live }) => !!(trace ?? live));
  const options = {
    theme: dark ? ('dark' as const) : ('light' as const),
    overview,
    view: picture,
    kernelNames,
    layout: Stage.current?.scene?.layout,
    only: onlySelection && selection ? [selection] : undefined,
  };
  return (
    <Dialog title="Export">
      <dl className="definitions">
        {FORMATS.filter(([format]) => hasTimeline || format !== 'recording.zip').map(([format, name, meaning]) => (
          <div key={format}>
            <dt>
              <button data-autofocus={format === 'svg' || undefined} onClick={() => void download(format, options)}>
                {name}
              </button>
            </dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
      <div className="row">
        Pictures:
        <label>
          <input
            type="checkbox"
            disabled={!selection}
            checked={onlySelection}
            onChange={() => setOnlySelection(!onlySelection)}
          />{' '}
          Only the selection and its routes
        </label>
        <label>
          <input type="checkbox" checked={dark} onChange={() => setDark(!dark)} /> Dark
        </label>
      </div>
      <Progress />
    </Dialog>
  );
}
