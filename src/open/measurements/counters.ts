import type { Meter, Workspace } from '../../workspace/index.ts';

/** The bytes that one counted cycle moves, from the metrics that perf has for each chip. */
const BYTES_A_CYCLE: Record<string, number | undefined> = { imx8mq: 16, imx8mm: 16, imx8mn: 8 };
/** perf gives no figure for the i.MX 8M Plus. Its bus is as wide as that of the Quad and the Mini. */
const ESTIMATED_BYTES = 16;

export const imxChipOf = ({ providers }: Workspace): string | undefined =>
  providers.map(({ compatible = '' }) => /imx8m[qmnp]/.exec(compatible)?.[0]).find(Boolean);

/** A stored meter has no field for its kind of source, so a counter of memory is known by this start of its name. */
const COUNTER_SOURCE = 'DDR ';
export const counterSource = (way: string): string => COUNTER_SOURCE + way;
export const isCounter = ({ source }: Meter): boolean => source.startsWith(COUNTER_SOURCE);

/** The events that count all reads and all writes of a chip's memory. */
export const counterEvents = (chip: string): string[] =>
  ['read', 'write'].map((way) =>
    chip === 'imx8mp' ? `imx8_ddr0/axid-${way},axi_mask=0xffff,axi_id=0x0000/` : `imx8_ddr0/${way}-cycles/`,
  );

/** What one count of an event is in bytes, if the event covers all masters and that is known. */
export function countedBytes(event: string, chip: string): { way: string; bytes: number; basis: string } | undefined {
  const plain = event.replaceAll('\\', '');
  const way = plain.includes('read') ? 'reads' : 'writes';
  if (chip === 'imx8mp' && /axid-(?:read|write).*axi_mask=(?:0xffff|65535)\b/i.test(plain))
    return { way, bytes: 1, basis: 'counted in bytes' };
  if (!/(?:read|write)[-_]cycles/.test(plain)) return undefined;
  const bytes = BYTES_A_CYCLE[chip];
  return {
    way,
    bytes: bytes ?? ESTIMATED_BYTES,
    basis: bytes ? `cycles × ${bytes} B` : `cycles × an estimated ${ESTIMATED_BYTES} B`,
  };
}
