import { expose, wrap } from 'comlink';
import { config } from 'zod';
import { Arranger } from './arranger.ts';
import { Engine } from './engine.ts';
import { Opener } from './opener.ts';
import type { Service } from './service.ts';
import { Solver } from './solver.ts';

// The exported page forbids eval, and zod would try it once and be reported for that.
config({ jitless: true });

/** Stands in for services.ts in an exported HTML file. A channel copies values just as a worker does. */
function inThisThread<Api extends object>(api: Api): Service<Api> {
  const { port1, port2 } = new MessageChannel();
  expose(api, port1);
  const remote = wrap<Api>(port2);
  return { call: (use) => use(remote), warmUp: () => undefined, stop: () => undefined };
}

export const opener = inThisThread(new Opener());
export const engine = inThisThread(new Engine());
export const arranger = inThisThread(new Arranger());
export const solver = inThisThread(new Solver());
export const IS_STANDALONE = true;
