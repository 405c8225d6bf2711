import { Suspense, useState, type ReactNode } from 'react';
import { redo, switchScenario, undo, useDocument } from '../../state/document.ts';
import { showDialog, toggleTheme, useView } from '../../state/view.ts';
import { IS_STANDALONE } from '../../worker/services.ts';
import { activeScenario } from '../../workspace/document.ts';
import { onDemand } from '../common/feature.ts';
import { useWorkspace } from '../common/hooks.ts';
import { Status } from './Status.tsx';

export function ScenarioSelect(): ReactNode {
  const scenarios = useWorkspace((workspace) => workspace.scenarios);
  const active = useWorkspace((workspace) => activeScenario(workspace).name);
  return (
    <select aria-label="Scenario" value={active} onChange={({ target }) => switchScenario(target.value)}>
      {scenarios.map(({ name, illustrative }) => (
        <option key={name} value={name}>{`${name}${illustrative ? ' (illustrative)' : ''}`}</option>
      ))}
    </select>
  );
}

const RecentMenu = onDemand(() => import('../documents/RecentMenu.tsx'), 'RecentMenu');

/** A plain button stands in until the menu is first wanted, so that its library is not on the way to the first screen. */
function RecentButton(): ReactNode {
  const [wanted, setWanted] = useState(false);
  const standIn = (
    <button className="wide-only" aria-haspopup="menu" onClick={() => setWanted(true)}>
      Recent
    </button>
  );
  return wanted ? (
    <Suspense fallback={standIn}>
      <RecentMenu />
    </Suspense>
  ) : (
    standIn
  );
}

export function TopBar(): ReactNode {
  const title = useWorkspace((workspace) => workspace.title);
  const canUndo = useDocument(({ past }) => past.length > 0);
  const canRedo = useDocument(({ future }) => future.length > 0);
  const theme = useView((view) => view.theme);
  return (
    <header className="top-bar">
      <h1>iccscope</h1>
      {IS_STANDALONE ? (
        <strong>{title}</strong>
      ) : (
        <button className="select" title="Choose a board or a SoC" onClick={() => showDialog('picker')}>
          {title}
        </button>
      )}
      <ScenarioSelect />
      <Status />
      <div className="row">
        <button className="icon wide-only" aria-label="Undo" title="Undo" disabled={!canUndo} onClick={undo}>
          ↶
        </button>
        <button className="icon wide-only" aria-label="Redo" title="Redo" disabled={!canRedo} onClick={redo}>
          ↷
        </button>
        <button
          className="icon wide-only"
          aria-label={`Use the ${theme === 'dark' ? 'light' : 'dark'} theme`}
          title="Theme"
          onClick={toggleTheme}
        >
          ◐
        </button>
        <button title="Find a node or run a command (Ctrl+K)" onClick={() => showDialog('palette')}>
          Search
        </button>
        <button className="wide-only" onClick={() => showDialog('new')}>
          New
        </button>
        <button onClick={() => showDialog('open')}>Open</button>
        {!IS_STANDALONE && <RecentButton />}
        <button onClick={() => showDialog('export')}>Export</button>
        {!IS_STANDALONE && <button onClick={() => showDialog('share')}>Share</button>}
        {!IS_STANDALONE && (
          <button className="wide-only" onClick={() => showDialog('lessons')}>
            Learn
          </button>
        )}
      </div>
    </header>
  );
}
