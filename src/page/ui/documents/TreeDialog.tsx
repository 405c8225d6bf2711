import { useMemo, useState, type ReactNode, type SubmitEvent } from 'react';
import { addTreeToCatalog, openFromTree, useDroppedTree } from '../../state/dropped-tree.ts';
import { fileName } from '../../../workspace/index.ts';
import { Chooser, type Choice } from '../common/Chooser.tsx';
import { Dialog } from '../common/Dialog.tsx';
import { Progress } from '../shell/Messages.tsx';

export function TreeDialog(): ReactNode {
  const { name, paths } = useDroppedTree();
  const [catalog, setCatalog] = useState('');
  const choices = useMemo(
    () =>
      paths.map((path): Choice => ({
        label: fileName(path),
        detail: path.slice(0, path.lastIndexOf('/')),
        choose: () => void openFromTree(path),
      })),
    [paths],
  );
  const addToCatalog = (event: SubmitEvent): void => {
    event.preventDefault();
    void addTreeToCatalog(catalog);
  };
  return (
    <Dialog title={`Choose a board or a driver of ${name}`}>
      <Chooser label="Board or driver" placeholder="sm8550-qrd.dts, sa8775p.c…" choices={choices} />
      <p className="muted">It is read with this tree's own drivers and bindings. Nothing leaves this machine.</p>
      <form className="row" onSubmit={addToCatalog}>
        <button className="primary">Add the whole tree to the catalog</button>
        <label>
          as @
          <input
            aria-label="Name of the catalog"
            placeholder="its version"
            value={catalog}
            onChange={({ target }) => setCatalog(target.value)}
          />
        </label>
        <span className="muted">It stays in this browser, and captures are matched against it.</span>
      </form>
      <Progress />
    </Dialog>
  );
}
