// What the engine needs only to answer questions. It loads on the first one, so that the sliders do not wait for it.
export { compareForDisplay } from '../../../analysis/comparison.ts';
export { allHold } from '../../../analysis/conditions.ts';
export { diagnose } from '../../../diagnosis/diagnose.ts';
export { explain } from '../../../analysis/explain.ts';
export { providerStates } from '../../../analysis/hardware.ts';
export { nodeReports, flowReports } from '../../../analysis/reports.ts';
export { curvesOf } from '../../../analysis/curves.ts';
export { measuredBadges } from '../../../analysis/measured/figures.ts';
export { callInfo, timelineOverview } from '../../../analysis/timeline.ts';
export { pathSnippets } from '../../../export/snippets.ts';
export { Interpreter } from '../../../console/interpreter.ts';
export { Running } from '../../../console/session.ts';
export { stepThrough } from '../../../console/steps.ts';
export { unpackTrace } from '../../../workspace/packed-trace.ts';
export { atCall } from '../../../workspace/readings.ts';
export { writeRecording } from '../../../workspace/recording.ts';
