// What the engine needs only to answer questions. It loads on the first one, so that the sliders do not wait for it.
export { compareForDisplay } from '../analysis/comparison.ts';
export { allHold } from '../analysis/conditions.ts';
export { diagnose } from '../analysis/diagnosis.ts';
export { explain } from '../analysis/explain.ts';
export { checkWorkspace } from '../analysis/findings/index.ts';
export { fit } from '../analysis/sizing/fit.ts';
export { providerStates, worstClocks } from '../analysis/hardware.ts';
export { nodeReports, flowReports, scenarioMatrix } from '../analysis/reports.ts';
export { callInfo, plotOf, timelineOverview } from '../analysis/timeline.ts';
export { pathSnippets } from '../export/snippets.ts';
export { Interpreter } from '../script/interpreter.ts';
export { Running } from '../script/session.ts';
export { stepThrough } from '../script/steps.ts';
export { unpackTrace } from '../workspace/packed-trace.ts';
export { atCall } from '../workspace/readings.ts';
export { concurrency } from '../analysis/sizing/concurrency.ts';
