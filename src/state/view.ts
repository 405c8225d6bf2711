import { create } from 'zustand';
import type { ThemeName } from '../scene/palette.ts';
import { messageOf } from '../workspace/errors.ts';
import type { Selection } from '../workspace/graph.ts';
import { Interrupted } from '../worker/service.ts';

export type Tab =
  | 'why'
  | 'timeline'
  | 'nodes'
  | 'paths'
  | 'clocks'
  | 'scenarios'
  | 'findings'
  | 'compare'
  | 'edit'
  | 'console'
  | 'steps'
  | 'input';
export type DialogName =
  | 'picker'
  | 'compare-picker'
  | 'open'
  | 'palette'
  | 'export'
  | 'share'
  | 'add-path'
  | 'shortcuts'
  | 'glossary'
  | 'lessons';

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
  tab: Tab;
  dialog?: DialogName;
  /** The glossary entry to show, or the path whose calculator is open. */
  term?: string;
  calculatorFor?: string;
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
  tab: 'why',
  theme: initialTheme(),
  overview: query.has('overview'),
  presenting: false,
}));

export function toggleTheme(): void {
  const theme = useView.getState().theme === 'dark' ? 'light' : 'dark';
  useView.setState({ theme });
  ignoringStorageErrors(() => localStorage.setItem(THEME_KEY, theme));
}

/** The tabs that act on the selection themselves. */
const FOLLOWS_SELECTION: Tab[] = ['timeline', 'edit', 'console', 'steps', 'compare'];

/** Selects, and shows why it has its numbers unless the open tab has its own use for it. */
export function select(selection: Selection | undefined): void {
  useView.setState(({ tab }) => ({ selection, tab: selection && !FOLLOWS_SELECTION.includes(tab) ? 'why' : tab }));
}

export const showDialog = (dialog: DialogName | undefined): void => useView.setState({ dialog });

export const showTab = (tab: Tab): void => useView.setState({ tab, presenting: false });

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
