// What the engine needs only for a design's text. It loads on first use, as the YAML library is large.
import { retype as retypeDesign } from '../assemble/design/retype.ts';
import type { Workspace } from '../workspace/schema.ts';

export { applyRemedy } from '../assemble/design/remedies.ts';
export { listQuantities, sweep } from '../assemble/design/sweep.ts';
export { exportDesign, writeDesign } from '../assemble/design/write/index.ts';
export { lossesOf } from '../assemble/design/write/losses.ts';

export const retype = (workspace: Workspace, text: string, _unused: undefined, earlier?: string): Workspace =>
  retypeDesign(workspace, text, earlier);
