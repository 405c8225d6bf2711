/** Copying a large workspace to or from a worker takes tens of milliseconds, so each copy gets a task of its own. */
export const nextTask = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));
