/** The library. What is exported here is kept working in every later release; see docs/library.md. */
import { checkWorkspace } from './diagnosis/check.ts';
import { compareModels, type Difference } from './analysis/compare.ts';
import { Model } from './analysis/model.ts';
import { exportDesign } from './designs/write/index.ts';
import { exportText, type TextFormat } from './export/formats.ts';
import { inspect as inspectModel, type Inspection } from './export/inspect.ts';
import { openInputs } from './open/inputs.ts';
import { userCatalog } from './command/resources.ts';
import { acquirePorts, showScenario } from './workspace/edits/ports.ts';
import type { Workspace } from './workspace/schema.ts';

export * from './core/library.ts';
export type { Finding } from './diagnosis/finding.ts';
export { fit, type Fit } from './designs/sizing/fit.ts';
export { setFlowVote, setVote } from './workspace/edits/votes.ts';
export { InputError } from './workspace/errors.ts';
export { parseWorkspace } from './workspace/parse.ts';
export type { Vote } from './workspace/schema.ts';
export type { Difference, Inspection, TextFormat, Workspace };
export { checkWorkspace as check, showScenario };
export { withMode as setMode } from './analysis/use-modes.ts';

/** A file's content, or "soc:ID", "board:ID" or "example:NAME". */
export type Source = string | { name: string; data: string | Uint8Array | Blob };

/** Reads any mix of inputs into one workspace, as the command does. Rejects with an InputError. */
export async function open(sources: readonly Source[], options: { soc?: string } = {}): Promise<Workspace> {
  const inputs = sources.map((source) =>
    typeof source === 'string' ? source : { name: source.name, blob: new Blob([source.data as BlobPart]) },
  );
  return (await openInputs(inputs, { catalog: userCatalog(), soc: options.soc })).workspace;
}

/** A caller may have chosen a use case by setting `scenario`. */
const modelOf = (workspace: Workspace): Model => new Model(acquirePorts(workspace));

export const inspect = (workspace: Workspace): Inspection => inspectModel(modelOf(workspace));

export const diff = (before: Workspace, after: Workspace): Difference[] =>
  compareModels(modelOf(before), modelOf(after));

export const render = (workspace: Workspace, format: TextFormat | 'yaml'): string =>
  format === 'yaml' ? exportDesign(workspace) : exportText(modelOf(workspace), format);
