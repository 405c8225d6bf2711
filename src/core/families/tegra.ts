import { U32_MAX } from '../constants.ts';
import { sumAndMax, type Family } from './family.ts';
import { generic } from './generic.ts';

export const TEGRA_TAG_ISOCHRONOUS = 1;

/** Chips up to Tegra132 reserve a multiple of an isochronous client's peak. */
function withHeadroom(title: string, factor: number): Family {
  const peakFactor = (_spec: unknown, tag: number): number => (tag & TEGRA_TAG_ISOCHRONOUS ? factor : 1);
  return {
    ...generic,
    title,
    tagBits: ['isochronous'],
    peakFactor,
    aggregate: (node, tag, avg, peak) =>
      sumAndMax(node, tag, avg, Math.min(peak * peakFactor(node.spec, tag), U32_MAX)),
  };
}

export const tegra20 = withHeadroom('Tegra20', 3);
export const tegra30 = withHeadroom('Tegra30 to Tegra132', 4);

/** On Tegra234 a CPU cluster votes per memory channel. */
export const tegra186: Family = {
  ...generic,
  title: 'Tegra186 and later',
  floor: 0,
  peakFactor: (spec) => spec.peakScale ?? 1,
  aggregate: (node, tag, avg, peak) => sumAndMax(node, tag, avg, Math.imul(peak, node.spec.peakScale ?? 1) >>> 0),
};
