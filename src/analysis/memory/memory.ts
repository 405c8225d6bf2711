import type { FamilyId } from '../../core/index.ts';
import {
  CODENAMES,
  isMemory,
  memoryKBps,
  memoryName,
  type NodeDoc,
  type ProviderDoc,
  type Workspace,
} from '../../workspace/index.ts';
import type { Ceiling } from '../limits/ceiling.ts';
import { MEMORY_SPECS, type MemorySpec } from './specs.ts';

export interface Memory extends MemorySpec {
  source: 'user' | 'spec' | 'opp' | 'assumed';
}

/** Million transfers a second for each MHz of the clock that the memory's own operating points list. */
const TRANSFERS_A_CYCLE: Partial<Record<FamilyId, number>> = { tegra20: 1, tegra30: 2, imx: 4, exynos: 2 };

function chipMemory({ board, origin }: Workspace, { compatible = '' }: ProviderDoc): MemorySpec | undefined {
  const chips = [
    ...(board?.compatibles ?? []).map((each) => each.slice(each.indexOf(',') + 1)),
    /,([a-z0-9]+)-/.exec(compatible)?.[1],
    origin.id,
  ];
  return chips.map((chip = '') => MEMORY_SPECS.get(CODENAMES.get(chip) ?? chip.replace(/@.*/, ''))).find(Boolean);
}

/** The user's choice of memory, else the board's, else the chip's. */
export function memoryOf(workspace: Workspace): Memory | undefined {
  const provider = workspace.providers.find(({ nodes }) => nodes.some(isMemory));
  const chip = provider && chipMemory(workspace, provider);
  if (provider && workspace.memory)
    return { ...workspace.memory, halfRate: chip?.halfRate, source: 'user', reference: 'chosen for this workspace' };
  if (!chip) return undefined;
  const { oppKHz = 0 } = provider.nodes.find(isMemory) ?? {};
  const rate = Math.round((oppKHz / 1000) * (TRANSFERS_A_CYCLE[provider.family ?? 'generic'] ?? 0));
  if (!rate) return { ...chip, source: chip.guess ? 'assumed' : 'spec' };
  const reference = "the highest operating point of the memory controller in the board's device tree";
  return rate === chip.rate
    ? { ...chip, source: 'opp', reference: `${reference}, which agrees with ${chip.reference}` }
    : { ...chip, type: 'DRAM', rate, source: 'opp', reference, note: undefined };
}

/** The rest of an RPM bus runs on the memory's clock. On RPMh only the controller's own port does. */
export function sharesMemoryClock(provider: ProviderDoc, node: NodeDoc): boolean {
  const memory = provider.nodes.find(isMemory);
  if (!memory || isMemory(node)) return !!memory;
  if (/^qcom-(?:rpm(?!h)|msm)/.test(provider.family ?? '')) return !!node.buswidth;
  return (
    node.links.length === 1 &&
    node.links[0] === memory.name &&
    !!node.buswidth &&
    node.buswidth === memory.buswidth &&
    node.channels === memory.channels
  );
}

/** The pins move data twice a cycle. */
const KHZ_FOR_ONE_MTPS = 500;

/** A clock where the node's width is that of the memory's pins, and otherwise a capacity. */
export function memoryCeiling(memory: Memory, provider: ProviderDoc, node: NodeDoc): Ceiling {
  const { source, reference, rate, channels, halfRate } = memory;
  const about = { source, reference, basis: memoryName(memory) };
  const memoryNode = provider.nodes.find(isMemory);
  const { buswidth, oppKHz } = memoryNode ?? node;
  if (!buswidth) return { ...about, capacityKBps: memoryKBps(memory), topKHz: source === 'opp' ? oppKHz : undefined };
  // A changed width in a Qualcomm driver must show as a changed capacity, so its clock is the memory's own.
  const hasOwnClock = provider.family?.startsWith('qcom') && !halfRate && source !== 'user';
  const width = buswidth * (memoryNode?.channels ?? channels);
  const kHz = hasOwnClock ? rate * KHZ_FOR_ONE_MTPS : Math.round(memoryKBps(memory) / width);
  const lacksChannels = node.channels === undefined && isMemory(node) && channels > 1;
  return { ...about, kHz, ...(lacksChannels && { channels }) };
}

/** How far a board's operating points may be from the published clock and still be the same memory. */
const AGREEMENT = 0.05;

/** The kernel's own table stands where the published figure confirms it. Where they differ, that figure wins. */
export function confirmed(published: Ceiling, fromPoints: Ceiling | undefined): Ceiling {
  const agrees =
    published.source === 'spec' &&
    !!fromPoints &&
    Math.abs((fromPoints.kHz ?? 0) / (published.kHz ?? Infinity) - 1) <= AGREEMENT;
  return agrees
    ? { ...published, source: 'opp', kHz: fromPoints.kHz, basis: `the top operating point, for ${published.basis}` }
    : published;
}
