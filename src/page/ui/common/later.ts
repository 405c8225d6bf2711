/** Where nothing gets painted, as in a hidden tab, the rest must still come. */
const AT_THE_LATEST_MS = 1500;

let release = (): void => undefined;

const painted = new Promise<void>((resolve) => {
  release = resolve;
  setTimeout(resolve, AT_THE_LATEST_MS);
});

export function firstScreenIsPainted(): void {
  setTimeout(release);
}

/** Loads or does something once the graph and the sliders are on screen, so that they do not wait for it. */
export const later = <Result>(work: () => Result | Promise<Result>): Promise<Result> => painted.then(work);
