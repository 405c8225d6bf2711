import { Fragment, useEffect, useMemo, useState, type ReactNode } from 'react';
import { search, type Atlas } from '../../../boards/index.ts';
import { askOpener, compareWithInputs, openNamed } from '../../state/opening.ts';
import { showError } from '../../state/view.ts';
import { listOf, sumOf } from '../../../workspace/index.ts';
import '../atlas/atlas.css';
import { AtlasView } from '../atlas/AtlasView.tsx';
import { ChipPortrait } from '../atlas/ChipPage.tsx';
import { choicesOf } from '../atlas/choices.ts';
import { Chooser } from '../common/Chooser.tsx';
import { Dialog } from '../common/Dialog.tsx';

const openInput = (input: string): void => void openNamed(input);
const compareWithInput = (input: string): void => void compareWithInputs([input]);

function contentsOf({ chips, kernel, added = [] }: Atlas): string {
  const kernels = listOf([kernel, ...added.map((catalog) => catalog.kernel)]);
  return `${sumOf(chips, ({ boards }) => boards.length)} boards, as Linux ${kernels} describes them. Drop a kernel folder to add its own.`;
}

export function PickerDialog({ comparing = false }: { comparing?: boolean }): ReactNode {
  const [stored, setStored] = useState<string[]>([]);
  const [atlas, setAtlas] = useState<Atlas>();
  const load = (removing?: string): void =>
    void askOpener((api) => api.storedCatalogs(removing))
      .then(setStored)
      .then(() => askOpener((api) => api.atlas()))
      .then(setAtlas, showError);
  useEffect(() => load(), []);
  const open = comparing ? compareWithInput : openInput;
  const choices = useMemo(() => choicesOf(atlas?.chips ?? [], open), [atlas, open]);
  return (
    <Dialog title={comparing ? 'Compare with a board or a SoC' : 'Choose a board or a SoC'} className="atlas">
      <Chooser
        label="Board or SoC"
        placeholder="Snapdragon 8 Gen 2, ThinkPad X13s, sdm845, car…"
        choices={choices}
        isLoading={!atlas}
        find={search}
        whenEmpty={<AtlasView chips={atlas?.chips ?? []} open={open} />}
        preview={({ chip }) => chip && <ChipPortrait chip={chip} />}
      />
      <p className="muted">
        {atlas ? contentsOf(atlas) : 'Loading the catalog…'}
        {stored.map((name) => (
          <Fragment key={name}>
            {' '}
            <button className="link" onClick={() => load(name)}>
              Remove @{name}
            </button>
          </Fragment>
        ))}
      </p>
    </Dialog>
  );
}
