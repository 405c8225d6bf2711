import type { ReactNode } from 'react';
import { useView } from '../../state/view.ts';
import { Dialog } from '../common/Dialog.tsx';
import { TERMS } from './terms.ts';

export function GlossaryDialog(): ReactNode {
  const wanted = useView((view) => view.term);
  return (
    <Dialog title="Glossary">
      <dl className="definitions">
        {TERMS.map(({ name, meaning }) => (
          <div key={name} tabIndex={-1} data-autofocus={name === wanted || undefined}>
            <dt>{name}</dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
    </Dialog>
  );
}
