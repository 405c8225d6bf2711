import { memoryOf } from '../../analysis/index.ts';
import type { Remedy } from './fit-text.ts';
import { fit } from './fit.ts';
import {
  changeProvider,
  InputError,
  setCeiling,
  type ProviderDoc,
  type UserCeiling,
  type Workspace,
} from '../../workspace/index.ts';
import { withFigure } from '../write/retype.ts';

/** Clocks that were set on its nodes would outweigh the provider's. A provider with a capacity keeps it, and they take the clock. */
export function withClock(workspace: Workspace, { device, nodes }: ProviderDoc, kHz: number): Workspace {
  const names = new Set(nodes.map(({ name }) => name));
  const isOwnClock = ({ on, name, kHz: clock }: UserCeiling): boolean => on === 'node' && !!clock && names.has(name);
  if (workspace.ceilings.some(({ on, name, capacityKBps }) => on === 'provider' && name === device && capacityKBps))
    return {
      ...workspace,
      ceilings: workspace.ceilings.map((ceiling) => (isOwnClock(ceiling) ? { ...ceiling, kHz } : ceiling)),
    };
  const ceilings = workspace.ceilings.filter((ceiling) => !isOwnClock(ceiling));
  return setCeiling({ ...workspace, ceilings }, 'provider', device, { kHz });
}

/** Where a provider's ports differ, those that are too small grow or those that are too large shrink, and the others stay. */
function resizing(workspace: Workspace, device: string): (has: number, needs: number) => number {
  return fit(workspace).providers.find(({ provider }) => provider === device)?.fits === false ? Math.max : Math.min;
}

function withCapacity(workspace: Workspace, { device, nodes }: ProviderDoc, kBps: number): Workspace {
  const resize = resizing(workspace, device);
  const names = new Set(nodes.map(({ name }) => name));
  const ceilings = workspace.ceilings.map((ceiling) => {
    const isOwn = ceiling.on === 'node' ? names.has(ceiling.name) : ceiling.name === device;
    return isOwn && ceiling.capacityKBps ? { ...ceiling, capacityKBps: resize(ceiling.capacityKBps, kBps) } : ceiling;
  });
  return { ...workspace, ceilings };
}

/** A real chip's memory is a setting of the workspace, and no provider. */
function withChipMemory(workspace: Workspace, kind: 'rate' | 'controllers', value: number): Workspace {
  const { type = '', rate = 0, bits = 0, channels = 1 } = memoryOf(workspace) ?? {};
  const memory =
    kind === 'rate'
      ? { type, rate: value, bits, channels }
      : { type, rate, bits: (bits / channels) * value, channels: value };
  return { ...workspace, memory };
}

export function applyRemedy(given: Workspace, { provider: device, kind, value, capacityKBps }: Remedy): Workspace {
  const provider = given.providers.find((doc) => doc.device === device);
  if (!provider) throw new InputError(`There is no provider "${device}".`);
  if (kind === 'capacity') return withCapacity(given, provider, value);
  const workspace = capacityKBps ? withCapacity(given, provider, capacityKBps) : given;
  if (kind === 'clock') return withClock(workspace, provider, value);
  if (kind === 'width') {
    const resize = resizing(given, device);
    const nodes = provider.nodes.map((node) =>
      node.buswidth ? { ...node, buswidth: resize(node.buswidth, value) } : node,
    );
    return changeProvider(workspace, device, { nodes });
  }
  if (!provider.dram) return withChipMemory(workspace, kind, value);
  return kind === 'rate'
    ? withClock(workspace, provider, value * 1000)
    : withFigure(workspace, ['providers', device, 'controllers'], value);
}
