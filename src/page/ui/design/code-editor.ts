import { defaultKeymap, history, historyKeymap, toggleComment } from '@codemirror/commands';
import { yaml } from '@codemirror/lang-yaml';
import { bracketMatching, HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { Annotation, Transaction } from '@codemirror/state';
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
          if (docChanged && !transactions.some((each) => each.annotation(fromOutside))) onType(state.doc.toString());
        }),
      ],
    });
  }

  /** Replaces only the lines that differ, so that the cursor and the scroll position stay. */
  show(given: string): void {
    const [now, text] = [this.view.state.doc.toString(), given.replace(/\r\n?/g, '\n')];
    if (now === text) return;
    let from = 0;
    const changes = diffLines(now, text, { maxEditLength: 200 })?.flatMap(({ value, added, removed }) => {
      const change = added ? { from, insert: value } : removed ? { from, to: from + value.length } : [];
      if (!added) from += value.length;
      return change;
    });
    this.view.dispatch({
      changes: changes ?? { from: 0, to: now.length, insert: text },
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
