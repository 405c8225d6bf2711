import { BUCKETS } from '../../core/families/family.ts';
import { currentWorkspace, edit, editFields, redo, undo, useDocument } from '../../state/document.ts';
import { download } from '../../state/exporting.ts';
import { openBlank } from '../../state/opening.ts';
import { seek, stepBy, togglePlay } from '../../state/timeline.ts';
import {
  EMBEDDED_SLIDERS,
  showDialog,
  showTab,
  toggleTheme,
  useView,
  type DialogName,
  type Tab,
} from '../../state/view.ts';
import { IS_STANDALONE } from '../../worker/services.ts';
import { activeScenario } from '../../workspace/document.ts';
import { setUnfoldAll } from '../../workspace/edits/view.ts';
import { addScenario } from '../../workspace/edits/votes.ts';
import { createNode, createProvider, deleteSelection, focusName, selectedProvider } from '../editor/actions.ts';
import { showNextTrouble } from '../graph/navigation.ts';
import { Stage } from '../graph/stage.ts';
import { TAB_TITLES } from '../panels/tabs.ts';

export interface Command {
  title: string;
  /** As `KeyboardEvent.key`, with "Ctrl+" (or the Command key) and "Shift+" in front where needed. */
  keys?: string[];
  available?: () => boolean;
  run: () => unknown;
}

const inApp = (): boolean => !EMBEDDED_SLIDERS;
const hosted = (): boolean => inApp() && !IS_STANDALONE;
const hasTrace = (): boolean => !!useDocument.getState().trace;
const hasSelection = (): boolean => inApp() && !!useView.getState().selection;

const dialog = (title: string, name: DialogName, keys?: string[], available = inApp): Command => ({
  title,
  keys,
  available,
  run: () => showDialog(name),
});
const focus = (selector: string) => (): void => document.querySelector<HTMLElement>(selector)?.focus();

function escape(): void {
  const { message, selection } = useView.getState();
  useView.setState(message ? { message: undefined } : selection ? { selection: undefined } : { presenting: false });
}

/** Everything that the palette offers and the keys do. */
export const COMMANDS: Command[] = [
  dialog('Search, or run a command', 'palette', ['Ctrl+k', '/']),
  dialog('Choose a board or a SoC', 'picker', ['b'], hosted),
  dialog('Open files, paste, or recent work', 'open', ['o']),
  dialog('Export', 'export', ['x']),
  dialog('Share a link, or embed', 'share', ['s'], hosted),
  dialog('Add a path', 'add-path', ['a']),
  dialog('Lessons', 'lessons', ['l'], hosted),
  dialog('Glossary', 'glossary'),
  dialog('Keyboard shortcuts', 'shortcuts', ['?']),
  { title: 'Undo', keys: ['Ctrl+z'], run: undo },
  { title: 'Redo', keys: ['Ctrl+Shift+z', 'Ctrl+y'], run: redo },
  { title: 'Save the workspace as a file', keys: ['Ctrl+s'], available: inApp, run: () => download('json') },
  { title: 'New design', available: inApp, run: openBlank },
  { title: 'Go to the graph', keys: ['g'], run: focus('.graph canvas') },
  { title: 'Go to the consumers', keys: ['c'], available: inApp, run: focus('.side-tools input') },
  { title: 'Go to the next node in trouble', keys: ['n'], run: showNextTrouble },
  { title: 'Fit the graph', keys: ['f'], run: () => Stage.current?.fit() },
  { title: 'Zoom in', keys: ['+', '='], run: () => Stage.current?.camera.zoomBy(1.4) },
  { title: 'Zoom out', keys: ['-'], run: () => Stage.current?.camera.zoomBy(1 / 1.4) },
  {
    title: 'Unfold or fold all idle nodes',
    keys: ['u'],
    run: () => edit((workspace) => setUnfoldAll(workspace, !workspace.unfoldAll)),
  },
  { title: 'Put all cards back in their places', run: () => editFields({ cards: [] }) },
  {
    title: 'Overview of the providers',
    keys: ['v'],
    run: () => useView.setState(({ overview }) => ({ overview: !overview })),
  },
  {
    title: 'Presentation mode',
    keys: ['p'],
    available: inApp,
    run: () => useView.setState(({ presenting }) => ({ presenting: !presenting })),
  },
  { title: 'Light or dark theme', keys: ['t'], run: toggleTheme },
  { title: 'Dismiss, deselect, or leave the presentation', keys: ['Escape'], run: escape },
  ...BUCKETS.map((bucket): Command => ({ title: `Power state: ${bucket}`, run: () => editFields({ bucket }) })),
  { title: 'Before or after sync_state', run: () => editFields({ booting: !currentWorkspace().booting }) },
  {
    title: 'Duplicate this scenario',
    run: () => edit((workspace) => addScenario(workspace, activeScenario(workspace))),
  },
  { title: 'Add a provider', available: inApp, run: () => createProvider() },
  {
    title: 'Add a node to the selected provider',
    available: () => selectedProvider(currentWorkspace(), useView.getState().selection) !== undefined,
    run: createNode,
  },
  { title: 'Rename the selection', keys: ['F2'], available: inApp, run: focusName },
  {
    title: 'Delete the selection (in the Edit tab)',
    keys: ['Delete'],
    available: () => hasSelection() && useView.getState().tab === 'edit',
    run: deleteSelection,
  },
  { title: 'Trace: play or pause', keys: ['k'], available: hasTrace, run: togglePlay },
  { title: 'Trace: previous call', keys: [','], available: hasTrace, run: () => stepBy(-1) },
  { title: 'Trace: next call', keys: ['.'], available: hasTrace, run: () => stepBy(1) },
  { title: 'Trace: first call', available: hasTrace, run: () => seek({ call: 0 }) },
  ...(Object.entries(TAB_TITLES) as [Tab, string][]).map(([tab, title]): Command => ({
    title: `Show the ${title} tab`,
    available: () =>
      inApp() && (tab !== 'timeline' || hasTrace()) && (tab !== 'input' || currentWorkspace().notices.length > 0),
    run: () => (showTab(tab), requestAnimationFrame(focus('#details'))),
  })),
];

export const describeKeys = ({ keys = [] }: Command): string =>
  keys
    .map((key) => key.replace(/(^|\+)([a-z])$/, (_, plus: string, letter: string) => plus + letter.toUpperCase()))
    .join(' or ');
