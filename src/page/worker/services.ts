import { wrap, type Remote } from 'comlink';
import type { Arranger } from './arranger.ts';
import type { Engine } from './engine.ts';
import type { Opener } from './opener.ts';
import { Interrupted, type Service } from './service.ts';
import type { Solver } from './solver.ts';

class WorkerService<Api> implements Service<Api> {
  onCrash?: () => void;
  private running?: { worker: Worker; api: Remote<Api> };
  private readonly waiting = new Set<(error: Error) => void>();

  constructor(private readonly spawn: (name: string) => Worker) {}

  warmUp(): void {
    this.start();
  }

  call<Result>(use: (api: Remote<Api>) => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      void use(this.start().api)
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  stop(): void {
    this.running?.worker.terminate();
    this.running = undefined;
    for (const reject of this.waiting) reject(new Interrupted());
    this.waiting.clear();
  }

  private start(): { worker: Worker; api: Remote<Api> } {
    if (this.running) return this.running;
    const name = `iccscope-${Math.random()}`;
    const worker = this.spawn(name);
    const crashed = (): void => {
      if (this.running?.worker !== worker) return;
      this.stop();
      this.onCrash?.();
    };
    worker.addEventListener('error', crashed);
    // The worker's lock comes free only when it dies. See serve.ts.
    worker.addEventListener('message', ({ data }) => {
      if (data === 'locked') void navigator.locks.request(name, crashed);
    });
    this.running = { worker, api: wrap<Api>(worker) };
    return this.running;
  }
}

// Each has a worker of its own, so that a long layout, a large file or a sweep never holds up a slider, and can be cancelled.
export const opener: Service<Opener> = new WorkerService(
  (name) => new Worker(new URL('./opener.worker.ts', import.meta.url), /* @vite-ignore */ { type: 'module', name }),
);
export const engine: Service<Engine> = new WorkerService(
  (name) => new Worker(new URL('./engine.worker.ts', import.meta.url), /* @vite-ignore */ { type: 'module', name }),
);
export const arranger: Service<Arranger> = new WorkerService(
  (name) => new Worker(new URL('./arranger.worker.ts', import.meta.url), /* @vite-ignore */ { type: 'module', name }),
);
export const solver: Service<Solver> = new WorkerService(
  (name) => new Worker(new URL('./solver.worker.ts', import.meta.url), /* @vite-ignore */ { type: 'module', name }),
);

/** Whether this is an exported HTML file, which has no catalog and no workers. */
export const IS_STANDALONE: boolean = false;
