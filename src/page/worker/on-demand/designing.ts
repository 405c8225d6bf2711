// What the engine needs only for a design's text. It loads on first use, as the YAML library is large.
import { write, type Written } from '../../../designs/write/index.ts';
import { lossesOf as lossesIn } from '../../../designs/write/losses.ts';
import type { Workspace } from '../../../workspace/schema.ts';

export { applyRemedy } from '../../../designs/sizing/remedies.ts';
export { retype } from '../../../designs/write/retype.ts';
export { listQuantities, sweep } from '../../../designs/sizing/sweep.ts';
export { exportDesign } from '../../../designs/write/index.ts';

/** The page asks for both the text and the losses of one edit. */
const written = new WeakMap<Workspace, Written>();

function writeOnce(workspace: Workspace): Written {
  const result = written.get(workspace) ?? write(workspace);
  written.set(workspace, result);
  return result;
}

export const writeDesign = (workspace: Workspace): string => writeOnce(workspace).text;

export const lossesOf = (workspace: Workspace): string[] => lossesIn(workspace, writeOnce(workspace));
