import { defaultKeymap, history, historyKeymap, toggleComment } from '@codemirror/commands';
import { yaml } from '@codemirror/lang-yaml';
import { bracketMatching, HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { Annotation, Transaction, type ChangeSpec } from '@codemirror/state';
import { EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { diffLines } from 'diff';
import type { TextProblem } from '../../state/design-text.ts';

const fromOutside = Annotation.define<boolean>();

const COLOURS = HighlightStyle.define([
  { tag: tags.propertyName, color: 'var(--loaded)' },
  { tag: tags.comment, color: 'var(--muted)', fontStyle: 'italic' },
  { tag: tags.labelName, color: 'var(--pinned)' },
]);

const THEME = EditorView.theme({
  '&': { height: '100%', fontSize: '0.75rem' },
  '&.cm-focused': { outline: '2px solid var(--accent)', outlineOffset: '-2px' },
  '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '1.5', scrollbarWidth: 'thin' },
  '.cm-content': { caretColor: 'var(--text)' },
  '.cm-line': { paddingLeft: '2rem', textIndent: '-1.7rem' },
  '.cm-gutters': { background: 'var(--surface)', color: 'var(--muted)', border: 'none' },
  '&.cm-focused .cm-activeLine': { background: 'var(--hover)' },
  '.cm-activeLine': { background: 'none' },
  '.cm-tooltip': { background: 'var(--surface)', border: '1px solid var(--border)' },
  '.cm-lintRange-error': { backgroundImage: 'none', textDecoration: 'underline wavy var(--saturated)' },
});

/** With more changed lines than this, finding them takes longer than it is worth, and the whole text is replaced. */
const MOST_CHANGED_LINES = 200;

function changesBetween(before: string, after: string): ChangeSpec {
  const pieces = diffLines(before, after, { maxEditLength: MOST_CHANGED_LINES });
  if (!pieces) return { from: 0, to: before.length, insert: after };
  const changes: ChangeSpec[] = [];
  let from = 0;
  for (const { value, added, removed } of pieces) {
    if (removed) changes.push({ from, to: from + value.length });
    if (added) changes.push({ from, insert: value });
    else from += value.length;
  }
  return changes;
}

export class CodeEditor {
  private readonly view: EditorView;

  /** It lives in a shadow root, where its styles need no exception in the page's security policy. */
  constructor(host: HTMLElement, onType: (text: string) => void) {
    const root = host.shadowRoot ?? host.attachShadow({ mode: 'open' });
    this.view = new EditorView({
      root,
      parent: root,
      extensions: [
        lineNumbers(),
        history(),
        highlightActiveLine(),
        bracketMatching(),
        yaml(),
        syntaxHighlighting(COLOURS),
        THEME,
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': 'Design text', tabindex: '0' }),
        keymap.of([...defaultKeymap, ...historyKeymap, { key: 'Mod-/', run: toggleComment }]),
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          if (docChanged && !transactions.some((change) => change.annotation(fromOutside)))
            onType(state.doc.toString());
        }),
      ],
    });
  }

  /** Replaces only the lines that differ, so that the cursor and the scroll position stay. */
  show(given: string): void {
    const now = this.view.state.doc.toString();
    const text = given.replace(/\r\n?/g, '\n');
    if (now === text) return;
    this.view.dispatch({
      changes: changesBetween(now, text),
      annotations: [fromOutside.of(true), Transaction.addToHistory.of(false)],
    });
  }

  mark(problem: TextProblem | undefined): void {
    const { state } = this.view;
    const { from, to } = this.line(problem?.line ?? 1);
    this.view.dispatch(
      setDiagnostics(state, problem?.line ? [{ from, to, severity: 'error', message: problem.text }] : []),
    );
  }

  goTo(line: number): void {
    this.view.dispatch({ selection: { anchor: this.line(line).to }, scrollIntoView: true });
    this.view.focus();
  }

  destroy(): void {
    this.view.destroy();
  }

  private line(number: number): { from: number; to: number } {
    return this.view.state.doc.line(Math.min(number, this.view.state.doc.lines));
  }
}
