import type { Workspace } from '../workspace/index.ts';

/** While a design's text has an error, every figure is that of the last text that worked, and must not pass for the newest. */
export const leftOutWarning = ({ design, title }: Workspace): string | undefined =>
  design?.draft === undefined
    ? undefined
    : `The newest text of "${title}" has an error and is left out. The results are those of the last text that worked.`;
