import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { Chip } from '../../../boards/index.ts';
import { bandwidthOf } from './bandwidth.ts';
import { useBoardPeaks } from './details.ts';
import { boardsInBrief, nameOf } from './names.ts';
import { NocPicture } from './NocPicture.tsx';

export function ChipCard({ chip, onChoose }: { chip: Chip; onChoose: (chip: Chip) => void }): ReactNode {
  const ref = useRef<HTMLButtonElement>(null);
  const [wasSeen, setWasSeen] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver(
      (entries) => entries.some(({ isIntersecting }) => isIntersecting) && setWasSeen(true),
      // A screen ahead, so that pictures are there before they scroll into view.
      { root: ref.current?.closest('.atlas-scroll'), rootMargin: '100% 0px' },
    );
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, []);
  const { figure, caveat } = bandwidthOf(chip, useBoardPeaks(chip, wasSeen));
  return (
    <button ref={ref} className="chip-card" data-chip={chip.id} onClick={() => onChoose(chip)}>
      <strong>{nameOf(chip)}</strong>
      <span className="chip-facts">
        <span className="muted">{chip.salesName && chip.title}</span>{' '}
        <span className={caveat ? 'caveat' : 'peak'}>
          {figure ?? caveat} {figure && caveat && <span className="chip-caveat">{caveat}</span>}
        </span>
      </span>
      <NocPicture chip={chip} isWanted={wasSeen} />
      <span className="muted chip-products">{boardsInBrief(chip)}</span>
    </button>
  );
}
