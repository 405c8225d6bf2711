import type { ReactNode } from 'react';
import { BUCKETS, type Bucket } from '../../core/families/family.ts';
import { familyOf } from '../../core/families/index.ts';
import { VIEWS } from '../../layout/types.ts';
import { editFields } from '../../state/document.ts';
import { setEditing, showPicture, toggleText, useView } from '../../state/view.ts';
import { IS_STANDALONE } from '../../worker/services.ts';
import { useWorkspace } from '../common/hooks.ts';

const capitalised = (word: string): string => word[0].toUpperCase() + word.slice(1);

export function ViewSwitch(): ReactNode {
  const picture = useView((view) => view.picture);
  return (
    <div className="switch" role="group" aria-label="View">
      {VIEWS.map((view) => (
        <button key={view} aria-pressed={view === picture} onClick={() => showPicture(view)}>
          {capitalised(view)}
        </button>
      ))}
    </div>
  );
}

/** How the chip is drawn, and in which state. */
export function Toolbar(): ReactNode {
  const bucket = useWorkspace((workspace) => workspace.bucket);
  const booting = useWorkspace((workspace) => workspace.booting);
  const hasBuckets = useWorkspace(({ providers }) => providers.some((provider) => familyOf(provider).bucketBits));
  const showsText = useView((view) => view.showsText);
  const editing = useView((view) => view.editing);
  return (
    <div className="toolbar">
      <ViewSwitch />
      {hasBuckets && (
        <select
          aria-label="Power state"
          data-guide="bucket"
          value={bucket}
          onChange={({ target }) => editFields({ bucket: target.value as Bucket })}
        >
          {BUCKETS.map((name) => (
            <option key={name} value={name}>
              {capitalised(name)}
            </option>
          ))}
        </select>
      )}
      <select
        aria-label="Boot state"
        data-guide="booting"
        value={booting ? 'before' : 'after'}
        onChange={({ target }) => editFields({ booting: target.value === 'before' })}
      >
        <option value="after">After sync_state</option>
        <option value="before">Before sync_state</option>
      </select>
      <button className="wide-only apart" aria-pressed={editing} onClick={() => setEditing(!editing)}>
        Edit
      </button>
      {!IS_STANDALONE && (
        <button className="wide-only" aria-pressed={showsText} title="The design as YAML" onClick={toggleText}>
          Text
        </button>
      )}
      <button className="wide-only" onClick={() => useView.setState({ presenting: true, editing: false })}>
        Present
      </button>
    </div>
  );
}
