import { providerCaptions } from '../explaining/captions.ts';
import { gaugesOf, type Gauge } from './gauge.ts';
import type { Model } from '../loads/model.ts';
import { fullWidthKBps } from './scales.ts';

/** What a picture shows besides the loads. A slider changes none of it. */
export interface PictureFacts {
  /** The ceiling of each provider, in words. */
  captions: readonly string[];
  gauges: readonly Gauge[];
  /** The bandwidth of the widest link. It follows the ceilings, so no link changes width when another's vote does. */
  fullWidthKBps: number;
  /** A driver multiplies some peaks, so a node's peak is not one that anybody asked for. */
  hasWeighedPeaks: boolean;
}

export const pictureFacts = (model: Model): PictureFacts => ({
  captions: providerCaptions(model),
  gauges: gaugesOf(model),
  fullWidthKBps: fullWidthKBps(model),
  hasWeighedPeaks: model.families.some((family) => family.peakFactor !== undefined),
});
