import { Fragment, useEffect, useMemo, useState, type ReactNode } from 'react';
import { askOpener, compareWithInputs, openNamed } from '../../state/opening.ts';
import { showError } from '../../state/view.ts';
import { listOf } from '../../workspace/text.ts';
import { Chooser, type Choice } from '../common/Chooser.tsx';
import { Dialog } from '../common/Dialog.tsx';
import { useCatalog } from './useCatalog.ts';

export function PickerDialog({ comparing = false }: { comparing?: boolean }): ReactNode {
  const [stored, setStored] = useState<string[]>();
  const list = (removing?: string): void =>
    void askOpener((api) => api.storedCatalogs(removing)).then(setStored, showError);
  useEffect(() => list(), []);
  const catalog = useCatalog(stored?.join());
  const choices = useMemo((): Choice[] => {
    const entry = (input: string, label: string, detail: string): Choice => ({
      label,
      detail,
      choose: () => void (comparing ? compareWithInputs([input]) : openNamed(input)),
    });
    return [
      entry('example:sm8550-camera', 'SM8550 QRD with camera and display', 'example'),
      entry('example:kernel-docs', "The kernel manual's SoC", 'example'),
      ...(catalog?.boards.map(({ id, model, soc }) =>
        entry(`board:${id}`, model || id, id.includes(soc.split('@')[0]) ? id : `${id} · ${soc}`),
      ) ?? []),
      ...(catalog?.socs
        .filter(({ shared }) => !shared)
        .map(({ id, vendor, nodes }) => entry(`soc:${id}`, id, `${vendor} SoC without a board, ${nodes} nodes`)) ?? []),
    ];
  }, [catalog, comparing]);
  return (
    <Dialog title={comparing ? 'Compare with a board or a SoC' : 'Choose a board or a SoC'}>
      <Chooser
        label="Board or SoC"
        placeholder="ThinkPad X13s, sdm845, Librem 5…"
        choices={choices}
        isLoading={!catalog}
      />
      <p className="muted">
        {catalog
          ? `${catalog.boards.length} boards, as Linux ${listOf([catalog.kernel, ...(catalog.added ?? []).map(({ kernel }) => kernel)])} describes them. Drop a kernel folder to add its own.`
          : 'Loading the catalog…'}
        {stored?.map((name) => (
          <Fragment key={name}>
            {' '}
            <button className="link" onClick={() => list(name)}>
              Remove @{name}
            </button>
          </Fragment>
        ))}
      </p>
    </Dialog>
  );
}
