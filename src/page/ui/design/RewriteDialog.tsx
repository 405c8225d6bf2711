import type { ReactNode } from 'react';
import { rewriteText, keepText, useRewrite } from '../../state/rewriting.ts';
import { Dialog } from '../common/Dialog.tsx';

/** Asks before an edit costs the user their text. */
export function RewriteDialog(): ReactNode {
  const losses = useRewrite((state) => state.question?.losses);
  return (
    <Dialog title="The text cannot express this edit" onClose={keepText}>
      <p>To make the edit, the design has to be written anew, port by port. Its text would lose:</p>
      <ul className="losses">
        {losses?.map((loss) => (
          <li key={loss}>{loss}</li>
        ))}
      </ul>
      <p className="row">
        <button className="primary" data-autofocus onClick={keepText}>
          Keep the text
        </button>
        <button onClick={rewriteText}>Rewrite the text</button>
      </p>
    </Dialog>
  );
}
