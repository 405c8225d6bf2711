import type { Remote } from 'comlink';

/** A call that was cut off because its worker was stopped or died. */
export class Interrupted extends Error {}

/** An object that runs elsewhere, and is started again after it stops. */
export interface Service<Api> {
  call<Result>(use: (api: Remote<Api>) => Promise<Result>): Promise<Result>;
  /** Starts it ahead of the first call. */
  warmUp(): void;
  /** Ends whatever it is doing. */
  stop(): void;
  /** Told when it died by itself, and with it all that it held. */
  onCrash?: () => void;
}
