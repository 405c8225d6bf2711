import type { ReactNode } from 'react';
import { currentWorkspace } from '../../state/document.ts';
import { compareWith, compareWithInputs } from '../../state/opening.ts';
import { showDialog } from '../../state/view.ts';
import { IS_STANDALONE } from '../../worker/services.ts';
import { activeScenario, showScenario } from '../../../workspace/index.ts';
import { pickedInputs } from '../common/files.ts';
import { useWorkspace } from '../common/hooks.ts';
import { FileButton } from '../common/parts.tsx';
import { Dialog } from '../common/Dialog.tsx';
import { PickerDialog } from '../documents/PickerDialog.tsx';

export const ComparePicker = (): ReactNode => <PickerDialog comparing />;

export function CompareDialog(): ReactNode {
  const scenarios = useWorkspace((workspace) => workspace.scenarios);
  const active = useWorkspace((workspace) => activeScenario(workspace).name);
  const others = scenarios.filter(({ name }) => name !== active);
  return (
    <Dialog title="Compare">
      <p>What is open counts as the new side. Choose the old one, and both are drawn on one graph.</p>
      <p className="row">
        {others.length > 0 && (
          <select
            aria-label="Compare with a scenario"
            value=""
            onChange={({ target }) =>
              compareWith({ title: target.value, workspace: showScenario(currentWorkspace(), target.value) })
            }
          >
            <option value="">Another scenario…</option>
            {others.map(({ name }) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </select>
        )}
        <FileButton
          label="Files: a capture, a driver, a workspace…"
          onFiles={(files) => void compareWithInputs(pickedInputs(files))}
        />
        {!IS_STANDALONE && <button onClick={() => showDialog('compare-picker')}>A board or SoC of the catalog…</button>}
        <button onClick={() => compareWith({ title: 'the snapshot', workspace: currentWorkspace() })}>
          A snapshot of this, to follow my edits
        </button>
      </p>
    </Dialog>
  );
}
