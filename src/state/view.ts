import { create } from 'zustand';
import { VIEWS, type View } from '../layout/types.ts';
import type { ThemeName } from '../scene/palette.ts';
import { messageOf } from '../workspace/errors.ts';
import type { Selection } from '../workspace/graph.ts';
import { Interrupted } from '../worker/service.ts';

/** Nodes and links to light, by name, in place of the selection's. */
export interface Spotlight {
  nodes: string[];
  links: [string, string][];
  focus: string[];
}

export interface Message {
  text: string;
  isError: boolean;
}

/** How the workspace is looked at. Only the theme outlives the tab. */
interface ViewState {
  selection?: Selection;
  spotlight?: Spotlight;
  /** The part of the details that is open, and the open dialog, by the ids that their features registered. */
  section: string;
  dialog?: string;
  picture: View;
  /** Whether a drag between nodes links them, and Delete deletes. */
  editing: boolean;
  /** The glossary entry to show, or the path whose calculator is open. */
  term?: string;
  calculatorFor?: string;
  /** Whether the design's text is beside the graph. */
  showsText: boolean;
  theme: ThemeName;
  overview: boolean;
  presenting: boolean;
  message?: Message;
  /** Work in progress; `fraction` is unset where it cannot be told. */
  busy?: { text: string; fraction?: number; cancel: () => void };
}

const query = new URLSearchParams(location.search);

/** The ids of the paths whose sliders an embedded figure shows; unset outside embed mode. */
export const EMBEDDED_SLIDERS = query.has('embed') ? query.getAll('slider') : undefined;

const THEME_KEY = 'iccscope-theme';

/** Blocked storage throws on any access. A preference is not worth a warning. */
export function ignoringStorageErrors<Result>(use: () => Result): Result | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

function initialTheme(): ThemeName {
  const chosen = query.get('theme') ?? ignoringStorageErrors(() => localStorage.getItem(THEME_KEY));
  if (chosen === 'light' || chosen === 'dark') return chosen;
  return matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
}

export const useView = create<ViewState>(() => ({
  section: 'inspector',
  picture: VIEWS.find((view) => view === query.get('view')) ?? 'cards',
  editing: false,
  showsText: false,
  theme: initialTheme(),
  overview: query.has('overview'),
  presenting: false,
}));

export function toggleTheme(): void {
  const theme = useView.getState().theme === 'dark' ? 'light' : 'dark';
  useView.setState({ theme });
  ignoringStorageErrors(() => localStorage.setItem(THEME_KEY, theme));
}

/** The sections that act on the selection themselves. */
export const followsSelection = new Set<string>();

/** Selects, and shows the inspector unless the open section has its own use for the selection. */
export function select(selection: Selection | undefined): void {
  useView.setState(({ section }) => ({
    selection,
    section: selection && !followsSelection.has(section) ? 'inspector' : section,
  }));
}

export const showDialog = (dialog: string | undefined): void => useView.setState({ dialog });

export const showSection = (section: string): void => useView.setState({ section, presenting: false });

export const showPicture = (picture: View): void =>
  useView.setState(({ editing }) => ({ picture, overview: false, editing: editing && picture !== 'flow' }));

export const setEditing = (editing: boolean): void =>
  useView.setState(({ picture, section }) => ({
    editing,
    ...(editing && { overview: false, presenting: false, picture: picture === 'flow' ? 'cards' : picture }),
    section: editing && !followsSelection.has(section) ? 'inspector' : section,
  }));

export const tell = (text: string): void => useView.setState({ message: { text, isError: false } });

export function showError(error: unknown): void {
  if (!(error instanceof Interrupted)) useView.setState({ message: { text: messageOf(error), isError: true } });
}

/** Short work should not flash a progress bar. */
const BUSY_AFTER_MS = 100;
/** On a small machine, painting every report takes as much processor time as the work. */
const PROGRESS_EVERY_MS = 250;

/** Shows progress, with a way to cancel, for as long as `work` runs. */
export async function whileBusy<Result>(
  text: string,
  cancel: () => void,
  work: (onProgress: (fraction: number) => void) => Promise<Result>,
): Promise<Result> {
  const isOurs = (): boolean => useView.getState().busy?.cancel === cancel;
  const timer = setTimeout(() => useView.setState({ busy: { text, cancel } }), BUSY_AFTER_MS);
  let shownAt = 0;
  try {
    return await work((fraction) => {
      if (!isOurs() || performance.now() - shownAt < PROGRESS_EVERY_MS) return;
      shownAt = performance.now();
      useView.setState({ busy: { text, cancel, fraction } });
    });
  } finally {
    clearTimeout(timer);
    if (isOurs()) useView.setState({ busy: undefined });
  }
}

export const toggleText = (): void => useView.setState(({ showsText }) => ({ showsText: !showsText }));
