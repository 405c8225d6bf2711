// What the engine needs only to answer questions. It loads on the first one, so that the sliders do not wait for it.
export {
  allHold,
  callInfo,
  compareForDisplay,
  curvesOf,
  explain,
  flowReports,
  measuredBadges,
  nodeReports,
  providerStates,
  timelineOverview,
} from '../../../analysis/index.ts';
export { diagnose } from '../../../diagnosis/index.ts';
export { pathSnippets } from '../../../export/index.ts';
export { Interpreter, Running, stepThrough } from '../../../console/index.ts';
export { atCall, unpackTrace, writeRecording } from '../../../workspace/index.ts';
