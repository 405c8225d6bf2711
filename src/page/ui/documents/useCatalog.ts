import { useEffect, useState } from 'react';
import type { CatalogIndex } from '../../../boards/index.ts';
import { askOpener } from '../../state/opening.ts';
import { showError } from '../../state/view.ts';
import { IS_STANDALONE } from '../../worker/services.ts';

export function useCatalog(): CatalogIndex | undefined {
  const [index, setIndex] = useState<CatalogIndex>();
  useEffect(() => {
    if (!IS_STANDALONE) askOpener((api) => api.index()).then(setIndex, showError);
  }, []);
  return index;
}
