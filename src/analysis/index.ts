// Limits and loads, and the sentences that explain them.
export type { Fix } from './answer/fix.ts';
export { answerFor, type Answer, type Asking } from './answer/index.ts';
export { takeMoment, type Moment } from './answer/moment.ts';
export { headline, loadCaption, loadPhrase, PROBABLY_TOO_MUCH } from './captions.ts';
export {
  asMeasured,
  ceilingCaption,
  isKnown,
  largestFitting,
  usableKHz,
  utilisationOf,
  type Ceiling,
} from './ceiling.ts';
export { compareModels, type Difference } from './compare.ts';
export { Mark, type Marks } from './marks.ts';
export { compareForDisplay, type Baseline, type Comparison } from './comparison.ts';
export { allHold, type Condition, type Supposition } from './conditions.ts';
export { curvesOf, type Curves } from './curves.ts';
export { configurables, devicesOf, type Configurable } from './devices.ts';
export { explain, type Explanation } from './explain.ts';
export { planFlows } from './flows.ts';
export { findSidePaths, focusOf } from './focus.ts';
export { providerStates, worstClocks, type BcmState, type ProviderState } from './hardware.ts';
export { hasActiveVote } from './keepalive.ts';
export {
  applyDelta,
  ASSUMED_TONE,
  concern,
  Count,
  createLoads,
  estimateOf,
  hasOpenAverage,
  hasOpenPeak,
  hasShare,
  isOver,
  Level,
  LEVEL_NAMES,
  takeDelta,
  toneOf,
  TONES,
  type LevelName,
  type LoadColumns,
  type LoadDelta,
  type Loads,
  type Tone,
} from './loads.ts';
export { figuresOf, measuredBadges, measuredOf, type Figures } from './measured/figures.ts';
export { findSpells } from './measured/spells.ts';
export { decodeWord, describeWord, wordsSent, type Sent } from './measured/words.ts';
export type { Gauge } from './memory/gauge.ts';
export { memoryCeiling, memoryOf, sharesMemoryClock, type Memory } from './memory/memory.ts';
export { MEMORY_SPECS } from './memory/specs.ts';
export { summariseMemory, type MemorySummary } from './memory/summary.ts';
export { forEachScenario, Model } from './model.ts';
export { pictureFacts, type PictureFacts } from './picture-facts.ts';
export { realTimeRisks } from './real-time.ts';
export { remedy } from './remedy.ts';
export {
  flowReports,
  nodeReports,
  pathLatency,
  scenarioMatrix,
  type NodeReport,
  type PathReport,
  type ScenarioMatrix,
} from './reports.ts';
export { asksForMaximum, labelOf, requestsAt, titleOf, type RequestRow } from './requests.ts';
export { rulesOf } from './rules.ts';
export { nodesToKeep, sliderEnds } from './scales.ts';
export { shortPathText } from './short-paths.ts';
export type { Stack } from './stack.ts';
export { formatVote, highestFigure, withFigures } from './stated-load.ts';
export { plainStatusOf, statusText } from './status.ts';
export { callInfo, timelineOverview, type CallInfo, type TimelineOverview, type TraceStatistics } from './timeline.ts';
export { showAlive, withUseCases } from './use-cases.ts';
export { findMode, withMode, withUses } from './use-modes.ts';
export { fails, judge, NOTICEABLE_KBPS, overfillsByEstimate, verdictOf, worstOf, type Verdict } from './verdict.ts';
export { nodesOfProvider } from './wiring.ts';
