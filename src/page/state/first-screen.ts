import { restoreLayout, type Layout, type StoredLayout } from '../../figures/index.ts';
import type { Workspace } from '../../workspace/index.ts';

export const FIRST_SCREEN = 'board:sm8550-qrd';

export const FIRST_SCREEN_ID = 'first-screen';

/** The build opens and lays out the first screen, and writes both into the page. The dev server does not. */
export function readFirstScreen(): { workspace: Workspace; layout: Layout } | undefined {
  const text = document.getElementById(FIRST_SCREEN_ID)?.textContent;
  if (!text) return undefined;
  const { workspace, layout } = JSON.parse(text) as { workspace: Workspace; layout: StoredLayout };
  return { workspace, layout: restoreLayout(layout) };
}
