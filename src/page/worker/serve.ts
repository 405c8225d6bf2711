import { expose } from 'comlink';

/** Offers an object to the page. The worker holds a lock for as long as it lives, which is how the page learns of its death. */
export function serve(api: object): void {
  expose(api);
  void navigator.locks
    ?.request(self.name, () => {
      postMessage('locked');
      return new Promise(() => undefined);
    })
    .catch(() => undefined);
}
