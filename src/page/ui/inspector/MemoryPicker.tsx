import type { ReactNode } from 'react';
import type { MemorySummary } from '../../../analysis/index.ts';
import { editFields } from '../../state/document.ts';
import { formatBandwidth, memoryKBps, SPEED_GRADES } from '../../../workspace/index.ts';
import { useWorkspace } from '../common/hooks.ts';

/** Another memory on the same pins. */
export function MemoryPicker({ memory: { bits, channels } }: { memory: MemorySummary }): ReactNode {
  const chosen = useWorkspace(({ memory }) => memory);
  if (!bits || !channels) return null;
  const choose = (value: string): void => {
    const [type, rate] = value.split('-');
    editFields({ memory: value ? { type, rate: Number(rate), bits, channels } : undefined });
  };
  return (
    <label>
      Memory
      <select value={chosen ? `${chosen.type}-${chosen.rate}` : ''} onChange={({ target }) => choose(target.value)}>
        <option value="">The board&apos;s own</option>
        {[...SPEED_GRADES].map(([type, rates]) => (
          <optgroup key={type} label={type}>
            {rates.map((rate) => (
              <option key={rate} value={`${type}-${rate}`}>
                {`${type}-${rate}, ${formatBandwidth(memoryKBps({ type, rate, bits, channels }))}`}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
    </label>
  );
}
