import type { ReactNode } from 'react';
import type { Device } from '../../devices/device.ts';
import { currentMode, setMode, withPath } from '../../devices/modes.ts';
import { edit } from '../../state/document.ts';
import { useView } from '../../state/view.ts';
import { activeScenario, consumerTitle } from '../../workspace/document.ts';
import type { ConsumerDoc } from '../../workspace/schema.ts';
import { useWorkspace } from '../common/hooks.ts';
import { memoryRoutes } from './entries.ts';
import { ModeCalculator } from './ModeCalculator.tsx';

const CUSTOM = 'custom';

export function ModePicker({ device }: { device: Device }): ReactNode {
  const current = useWorkspace((workspace) => currentMode(activeScenario(workspace), device)) ?? CUSTOM;
  const choose = (name: string): void => {
    const mode = device.modes.find((each) => each.name === name);
    if (mode) edit((workspace) => setMode(workspace, device, mode));
  };
  return (
    <select
      className="mode"
      aria-label={`${device.label} mode`}
      value={current}
      onChange={({ target }) => choose(target.value)}
    >
      {device.modes.map(({ name, role }) => (
        <option key={name} value={name}>
          {role === 'native' ? `${name} (its panel)` : name}
        </option>
      ))}
      {!device.modes.some(({ name }) => name === current) && <option>{current}</option>}
    </select>
  );
}

interface Props {
  consumer: ConsumerDoc;
  device?: Device;
  hasPaths: boolean;
}

export function DeviceHeading({ consumer, device, hasPaths }: Props): ReactNode {
  const title = device?.label ?? consumerTitle(consumer);
  const calculating = useView(({ calculatorFor }) => calculatorFor === `device ${consumer.device}`);
  const modelled = device && device.modes.length > 0;
  const routes = memoryRoutes(consumer);
  return (
    <div className="device">
      <div className="device-title">
        <h2 title={[title, consumer.dtPath, routes].filter(Boolean).join('\n')}>{title}</h2>
        {modelled && <ModePicker device={device} />}
      </div>
      <p className="device-facts muted">
        {title !== consumer.device && <span className="ellipsis">{consumer.device}</span>}
        {consumer.realTime && (
          <span className="badge" title="It fails if it gets less than it asks.">
            real time
          </span>
        )}
        {device?.noVote && (
          <span className="badge" title={`${device.noVote} These figures are estimates of its traffic.`}>
            no vote in Linux
          </span>
        )}
        {device?.port && !hasPaths && (
          <button
            className="link"
            aria-label={`Add sliders for ${title}`}
            onClick={() => edit((workspace) => withPath(workspace, device))}
          >
            sliders
          </button>
        )}
        {modelled && (
          <button
            className="link"
            aria-label={`${title} calculator`}
            aria-expanded={calculating}
            onClick={() => useView.setState({ calculatorFor: calculating ? undefined : `device ${consumer.device}` })}
          >
            ƒ {device.noVote ? 'estimate' : 'calculator'}
          </button>
        )}
      </p>
      {!modelled && (consumer.dmaMem ?? consumer.memoryControllers) && <p className="memory muted">{routes}</p>}
      {calculating && device && <ModeCalculator device={device} />}
    </div>
  );
}
