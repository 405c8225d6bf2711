import { formatBandwidth } from '../../workspace/index.ts';
import { pointModes, withoutPoints, type ConsumerModel, type Draft, type Subject } from '../model.ts';

const steps = (subject: Subject): Draft[] => pointModes(subject, ({ peak }) => formatBandwidth(peak[0] ?? 0));

/** A monitor measures traffic, and votes the next operating point above it. */
export const bwmon: ConsumerModel = {
  compatibles: /^qcom,.*bwmon$/,
  kind: 'monitor',
  title: ({ compatibles }) => (compatibles.at(-1)?.includes('llcc') ? 'Cache traffic monitor' : 'CPU traffic monitor'),
  source: 'drivers/soc/qcom/icc-bwmon.c',
  modes: steps,
  noVote: withoutPoints,
};

export const actmon: ConsumerModel = {
  compatibles: /^nvidia,tegra\d+-actmon$/,
  kind: 'monitor',
  title: () => 'Memory activity monitor',
  source: 'drivers/devfreq/tegra30-devfreq.c',
  modes: steps,
  noVote: withoutPoints,
};
