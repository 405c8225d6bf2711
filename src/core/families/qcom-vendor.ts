import type { NodeSpec } from '../types.ts';
import { divide, type Family } from './family.ts';
import { generic } from './generic.ts';
import { qcomRpm } from './qcom-rpm.ts';
import { qcomRpmh } from './qcom-rpmh.ts';

/** The kernel multiplies in 32 bits. */
const scaled = ({ bwMul, bwDiv }: NodeSpec, kBps: number): number =>
  bwMul && bwDiv ? divide(Math.imul(kBps, bwMul) >>> 0, bwDiv) : kBps;

/** Qualcomm's Android kernels. Only the nodes that a driver names have a floor, and a node may scale what it reads. */
export const qcomRpmhVendor: Family = {
  ...qcomRpmh,
  title: "Qualcomm RPMh (vendor's)",
  floor: 0,
  tagBits: ['active', 'wake', 'sleep', 'performance, or power state 3', 'power state 4'],
  extraTags: 1 << 8,
  // The scale is applied to the first node of a pair in one provider, after the buckets have taken the plain votes.
  postAggregate(node) {
    if (!node.links.some(({ provider }) => provider === node.provider)) return;
    node.avg = scaled(node.spec, node.avg);
    node.peak = scaled(node.spec, node.peak);
  },
  demand: (spec, avg, peak) => generic.demand(spec, scaled(spec, avg), scaled(spec, peak)),
  formula: (spec, avg, peak) =>
    `${generic.formula(spec, avg, peak)}${spec.bwMul && spec.bwDiv ? ` × ${spec.bwMul}/${spec.bwDiv}` : ''}`,
};

/** A provider marked `qcom,stub` takes every vote and does nothing with it. */
export const qcomStub: Family = {
  ...generic,
  title: 'Qualcomm stub',
  floor: 0,
  aggregate: () => undefined,
  demand: () => undefined,
};

/** The bus driver of Android kernels from before the framework. Its clock rule is the one that the RPM driver took over. */
export const qcomMsmBus: Family = { ...qcomRpm, title: 'Qualcomm msm-bus', floor: 0 };
