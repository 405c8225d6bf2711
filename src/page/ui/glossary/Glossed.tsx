import type { ReactNode, SyntheticEvent } from 'react';
import { useView } from '../../state/view.ts';
import { TERMS } from './terms.ts';

const ANY_TERM = new RegExp(`(${TERMS.flatMap(({ pattern }) => pattern?.source ?? []).join('|')})`);

/** Text in which the glossary's terms lead to their entries. */
export function Glossed({ text }: { text: string }): ReactNode {
  return text.split(ANY_TERM).map((piece, i) => {
    // Splitting on a group puts what it matched at the odd places.
    const term = i % 2 ? TERMS.find(({ pattern }) => pattern?.test(piece)) : undefined;
    if (!term) return piece;
    const open = (event: SyntheticEvent): void => {
      event.preventDefault();
      useView.setState({ dialog: 'glossary', term: term.name });
    };
    // A real button cannot break across lines with its sentence.
    return (
      <span
        key={i}
        role="button"
        tabIndex={0}
        className="term"
        title={term.meaning}
        onClick={open}
        onKeyDown={(event) => ['Enter', ' '].includes(event.key) && open(event)}
      >
        {piece}
      </span>
    );
  });
}
