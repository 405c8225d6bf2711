import { create } from 'zustand';
import { applySetup, type Goal, type Lesson, type Setup } from '../../lessons/index.ts';
import type { Step } from '../../console/index.ts';
import { sameJson, type Workspace } from '../../workspace/index.ts';
import { ask } from './asking.ts';
import { typeText } from './design-text.ts';
import { openDocument, useDocument, type DocumentState } from './document.ts';
import { opening } from './opening.ts';
import { showSection, useView, wantPaths } from './view.ts';

interface Progress {
  lesson: Lesson;
  step: number;
  /** The lesson's workspace as it was loaded, and the id of the document that holds its copy. */
  loaded: Workspace;
  documentId: string;
  /** The user's own work, untouched until the lesson ends. */
  putAside: DocumentState;
}

export const useLesson = create<{ progress?: Progress }>(() => ({}));

/** The call being stepped through, and how far. */
export const useStepping = create<{ src?: string; dst?: string; steps: Step[]; at: number }>(() => ({
  steps: [],
  at: 0,
}));

export function setUp({ text, ...setup }: Setup): void {
  const { progress } = useLesson.getState();
  if (text !== undefined) typeText(text);
  else if (progress) useDocument.setState({ workspace: applySetup(progress.loaded, setup), past: [], future: [] });
}

export function goToStep(step: number): void {
  const { progress } = useLesson.getState();
  if (!progress) return;
  const { setup, pointsAt, needsDetails } = progress.lesson.steps[step];
  useLesson.setState({ progress: { ...progress, step } });
  if (setup) setUp(setup);
  useView.setState({ pointedPath: pointsAt.kind === 'path' ? pointsAt.id : undefined });
  if (pointsAt.kind === 'path') wantPaths([pointsAt.id]);
  if (needsDetails) showSection('inspector');
  else if (pointsAt.kind !== 'control') showSection(undefined);
}

export const startLesson = (lesson: Lesson): Promise<boolean> =>
  opening(
    'Loading',
    (api) => api.named(lesson.opens),
    (named) => {
      const loaded = lesson.showsKernel ? { ...named, unfoldAll: true } : named;
      const putAside = useLesson.getState().progress?.putAside ?? useDocument.getState();
      openDocument({ workspace: loaded, saving: 'never' });
      useStepping.setState({ steps: [], at: 0 });
      useLesson.setState({ progress: { lesson, step: 0, loaded, documentId: useDocument.getState().id, putAside } });
      useView.setState({ presenting: false, overview: false, picture: 'cards', showsText: !!loaded.design });
      goToStep(0);
    },
  );

export function endLesson(): void {
  const { progress } = useLesson.getState();
  if (progress) openDocument(progress.putAside);
}

/** Whether the user has stepped through the wanted call, up to the last step of the wanted phase. */
function hasStepped(wanted: NonNullable<Goal['stepped']>): boolean {
  const { src, dst, steps, at } = useStepping.getState();
  if (src !== wanted.src || dst !== wanted.dst || !steps.length) return false;
  return at >= steps.findLastIndex(({ phase }) => phase === wanted.phase);
}

export async function isReached({ selected, stepped, state }: Goal): Promise<boolean> {
  if (selected && !sameJson(selected, useView.getState().selection)) return false;
  if (stepped && !hasStepped(stepped)) return false;
  return !state || ask((api) => api.holds(state));
}

// Opening anything else ends the lesson too.
useDocument.subscribe(({ id }) => {
  if (useLesson.getState().progress?.documentId !== id) useLesson.setState({ progress: undefined });
});
