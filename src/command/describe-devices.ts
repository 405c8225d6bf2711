import { devicesOf, shortPathText, summariseMemory, type Model } from '../analysis/index.ts';
import { currentMode, IDLE, type Device, type Mode } from '../devices/index.ts';
import { activeScenario, formatBandwidth, printable, unique } from '../workspace/index.ts';
import { table } from './output.ts';

export function describeMemory(model: Model): string[] {
  const { nodes, capacityKBps, source, reference, note } = summariseMemory(model);
  if (!nodes.length) return [];
  const { basis } = model.ceilings[model.network.indexOf.get(nodes[0]) ?? 0];
  const limit =
    !capacityKBps || (source === 'assumed' && !reference)
      ? 'its limit is not published'
      : `${formatBandwidth(capacityKBps)}${source === 'assumed' ? ' assumed' : ''}, ${basis}${reference && source !== 'user' ? ` (${reference})` : ''}`;
  return [`Memory: ${limit}.${note ? ` ${note}` : ''}`, ...[shortPathText(model) ?? []].flat()];
}

const describeVotes = ({ votes }: Mode): string =>
  votes
    .filter(({ avg, peak }) => avg || peak)
    .map(
      ({ path, avg, peak }) =>
        `${path.slice(path.lastIndexOf('/') + 1)}: avg ${formatBandwidth(avg)}, peak ${formatBandwidth(peak)}`,
    )
    .join('; ');

function describeDevice(device: Device, current: string | undefined): string {
  const { label, kind, modes, noVote, takesFrames } = device;
  const working = modes.filter(({ name }) => name !== IDLE);
  const about = noVote
    ? `Linux casts no vote, so these are estimates. ${noVote}`
    : working.length
      ? `From ${unique(working.map(({ source }) => source)).join('; ')}`
      : 'No model is known for its driver.';
  const rows = working.map((mode) => [mode.name === current ? '*' : ' ', mode.name, describeVotes(mode)]);
  if (takesFrames) rows.push([' ', 'WIDTHxHEIGHT@RATE', 'any other picture']);
  const heading = `${label}  (${label === device.device ? '' : `${device.device}, `}kind ${kind})`;
  return [printable(heading), `  ${printable(about)}`, table(rows, '  ')].filter(Boolean).join('\n');
}

export function describeDevices(model: Model): string {
  const shown = activeScenario(model.workspace);
  const devices = devicesOf(model);
  const minor = devices
    .filter((device) => device.minor)
    .map(({ label, device, kind, modes, noVote }) => [
      label,
      label === device ? '' : device,
      kind,
      `${modes
        .slice(1)
        .map(({ name }) => name)
        .join(', ')}${noVote ? ' (estimates)' : ''}`,
    ]);
  const useCases = model.workspace.scenarios.flatMap(({ name, assumes }) =>
    assumes ? `  ${printable(name)}\n    ${printable(assumes)}` : [],
  );
  return [
    [model.workspace.title, ...describeMemory(model)].map(printable).join('\n'),
    ...devices.filter((device) => !device.minor).map((device) => describeDevice(device, currentMode(shown, device))),
    minor.length && `Slow buses and other ports\n${table(minor, '  ')}`,
    useCases.length && `Use cases, for --scenario\n${useCases.join('\n')}`,
    devices.length
      ? 'Set a mode with --use DEVICE=MODE, where DEVICE is a name or a kind. Each also has "idle" and "max".'
      : 'There are no devices.',
  ]
    .filter(Boolean)
    .join('\n\n');
}
