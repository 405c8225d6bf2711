import { compact, type ConsumerDoc } from '../../workspace/index.ts';

/** A device that holds a path is running, whatever its device tree says. The same list if that changes nothing. */
export function withRunning(consumers: ConsumerDoc[], paths: readonly { device: string }[]): ConsumerDoc[] {
  const running = new Set(paths.map(({ device }) => device));
  const isWoken = ({ device, disabled }: ConsumerDoc): boolean => disabled !== undefined && running.has(device);
  if (!consumers.some(isWoken)) return consumers;
  return consumers.map((consumer) => (isWoken(consumer) ? compact({ ...consumer, disabled: undefined }) : consumer));
}
