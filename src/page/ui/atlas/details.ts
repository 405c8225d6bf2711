import { useEffect, useState } from 'react';
import type { BoardPeaks, Chip } from '../../../boards/index.ts';
import { askOpener } from '../../state/opening.ts';

/** A hook for what the catalog's index does not hold. It is undefined until it has been wanted and has arrived. */
function fetchedOnce<Detail>(fetchFor: (chip: Chip) => Promise<Detail>) {
  // By the chip itself and not its id, since an added catalog can be replaced under the same name.
  const asked = new WeakMap<Chip, Promise<Detail>>();
  const answered = new WeakMap<Chip, Detail>();
  return function useDetail(chip: Chip, isWanted = true): Detail | undefined {
    const [, setLatest] = useState<Detail>();
    useEffect(() => {
      if (!isWanted) return;
      const answer = asked.get(chip) ?? fetchFor(chip);
      asked.set(chip, answer);
      answer.then(
        (detail) => {
          answered.set(chip, detail);
          setLatest(detail);
        },
        // Opening the chip will say what is wrong.
        () => asked.delete(chip),
      );
    }, [chip, isWanted]);
    return answered.get(chip);
  };
}

/** Wrapped, so that a chip with no picture differs from one that is still loading. */
export const usePicture = fetchedOnce(async ({ soc }) => ({ memory: await askOpener((api) => api.picture(soc.id)) }));

export const useBoardPeaks = fetchedOnce(async ({ boards, dependsOnBoard }): Promise<BoardPeaks> => {
  return dependsOnBoard ? askOpener((api) => api.boardPeaks(boards.map(({ id }) => id))) : new Map();
});
