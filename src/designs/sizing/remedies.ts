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
  const isOwnClock = (each: UserCeiling): boolean => each.on === 'node' && !!each.kHz && names.has(each.name);
  if (workspace.ceilings.some(({ on, name, capacityKBps }) => on === 'provider' && name === device && capacityKBps))
    return { ...workspace, ceilings: workspace.ceilings.map((each) => (isOwnClock(each) ? { ...each, kHz } : each)) };
  const ceilings = workspace.ceilings.filter((each) => !isOwnClock(each));
  return setCeiling({ ...workspace, ceilings }, 'provider', device, { kHz });
}

/** Where a provider's ports differ, those that are too small grow or those that are too large shrink, and the others stay. */
function resizing(workspace: Workspace, device: string): (has: number, needs: number) => number {
  return fit(workspace).providers.find((each) => each.provider === device)?.fits === false ? Math.max : Math.min;
}

function withCapacity(workspace: Workspace, { device, nodes }: ProviderDoc, kBps: number): Workspace {
  const resize = resizing(workspace, device);
  const names = new Set(nodes.map(({ name }) => name));
  const ceilings = workspace.ceilings.map((each) => {
    const isOwn = each.on === 'node' ? names.has(each.name) : each.name === device;
    return isOwn && each.capacityKBps ? { ...each, capacityKBps: resize(each.capacityKBps, kBps) } : each;
  });
  return { ...workspace, ceilings };
}

export function applyRemedy(given: Workspace, { provider: device, kind, value, capacityKBps }: Remedy): Workspace {
  const provider = given.providers.find((each) => each.device === device);
  if (!provider) throw new InputError(`There is no provider "${device}".`);
  if (kind === 'capacity') return withCapacity(given, provider, value);
  const workspace = capacityKBps ? withCapacity(given, provider, capacityKBps) : given;
  if (kind === 'clock' || (kind === 'rate' && provider.dram))
    return withClock(workspace, provider, kind === 'rate' ? value * 1000 : value);
  if (kind === 'width') {
    const resize = resizing(given, device);
    const nodes = provider.nodes.map((node) =>
      node.buswidth ? { ...node, buswidth: resize(node.buswidth, value) } : node,
    );
    return changeProvider(workspace, device, { nodes });
  }
  if (provider.dram) return withFigure(workspace, ['providers', device, 'controllers'], value);
  const { type = '', rate = 0, bits = 0, channels = 1 } = memoryOf(workspace) ?? {};
  const memory =
    kind === 'rate'
      ? { type, rate: value, bits, channels }
      : { type, rate, bits: (bits / channels) * value, channels: value };
  return { ...workspace, memory };
}
