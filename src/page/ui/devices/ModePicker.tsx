import type { ReactNode } from 'react';
import { currentMode, setMode, type Device } from '../../../devices/index.ts';
import { edit } from '../../state/document.ts';
import { useView } from '../../state/view.ts';
import { activeScenario } from '../../../workspace/index.ts';
import { useWorkspace } from '../common/hooks.ts';

const CUSTOM = 'custom';

const PICTURE_SIZES = [
  ['7680x4320@', '8K'],
  ['3840x2160@', '4K'],
  ['1920x1080@', '1080p'],
  ['1280x720@', '720p'],
];

/** "encode 4K30", which fits beside a device's name. */
const shortened = (mode: string): string =>
  PICTURE_SIZES.reduce((text, [size, name]) => text.replace(size, name), mode);

export function ModePicker({ device }: { device: Device }): ReactNode {
  const stored = useWorkspace((workspace) => currentMode(activeScenario(workspace), device));
  // The workspace learns of a drag only when it ends.
  const isDragged = useView(({ held }) => held?.device === device.device && held.hasMoved);
  const current = isDragged ? CUSTOM : (stored ?? CUSTOM);
  const choose = (name: string): void => {
    const mode = device.modes.find((offered) => offered.name === name);
    if (mode) edit((workspace) => setMode(workspace, device, mode));
  };
  return (
    <select
      className="mode"
      aria-label={`${device.label} mode`}
      title={current}
      value={current}
      onChange={({ target }) => choose(target.value)}
    >
      {device.modes.map(({ name, role }) => (
        <option key={name} value={name} title={name}>
          {role === 'native' ? `${shortened(name)} (built in)` : shortened(name)}
        </option>
      ))}
      {!device.modes.some(({ name }) => name === current) && <option>{current}</option>}
    </select>
  );
}
