import { useState, type ReactNode } from 'react';
import { FORMATS, leftOutWarning } from '../../../export/index.ts';
import { hasTimeline, useDocument } from '../../state/document.ts';
import { download } from '../../state/exporting.ts';
import { useView } from '../../state/view.ts';
import { Dialog } from '../common/Dialog.tsx';
import { Checkbox } from '../common/parts.tsx';
import { Stage } from '../graph/stage.ts';
import { Progress } from '../shell/Messages.tsx';

export function ExportDialog(): ReactNode {
  const { selection, overview, theme, picture, kernelNames } = useView();
  const [onlySelection, setOnlySelection] = useState(false);
  const [dark, setDark] = useState(theme === 'dark');
  const isTimed = useDocument(hasTimeline);
  const warning = useDocument(({ workspace }) => leftOutWarning(workspace));
  const offered = FORMATS.filter(({ needsTimeline }) => isTimed || !needsTimeline);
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
      {warning && <p className="problem">{warning} A workspace file keeps both.</p>}
      <dl className="definitions">
        {offered.map(({ ending, title, description }, index) => (
          <div key={ending}>
            <dt>
              <button data-autofocus={index === 0 || undefined} onClick={() => void download(ending, options)}>
                {title}
              </button>
            </dt>
            <dd>{description}</dd>
          </div>
        ))}
      </dl>
      <div className="row">
        Pictures:
        <Checkbox
          label="Only the selection and its routes"
          disabled={!selection}
          checked={onlySelection}
          onChange={setOnlySelection}
        />
        <Checkbox label="Dark" checked={dark} onChange={setDark} />
      </div>
      <Progress />
    </Dialog>
  );
}
