import { startAnalysis } from './analysis.ts';
import { startAutosave } from './autosave.ts';
import { startDesignText } from './design-text.ts';
import { startHistory } from './history.ts';
import { startLayout } from './layout.ts';
import { startRewriteCheck } from './rewriting.ts';

/** Makes the stores follow the open document. */
export function startStores(): void {
  startAnalysis();
  startLayout();
  startHistory();
  startAutosave();
  startRewriteCheck();
  startDesignText();
}
