import { U32_MAX } from '../../core/index.ts';
import { peakOnly, type ConsumerModel, type Draft } from '../model.ts';

/** These drivers ask for all there is while one short job runs, and for nothing otherwise. */
const burst = (name: string): Draft[] => [
  {
    name,
    role: 'brief',
    vote: (_, index) => (index === 0 ? peakOnly(U32_MAX) : undefined),
    formula: 'The highest peak that a vote can hold, until the job ends',
  },
];

export const scm: ConsumerModel = {
  compatibles: /^qcom,scm$/,
  kind: 'firmware',
  title: () => 'Secure firmware (SCM)',
  source: 'drivers/firmware/qcom/qcom_scm.c',
  modes: () => burst('loading firmware'),
};

const PROCESSORS: [RegExp, string][] = [
  [/adsp/, 'Audio DSP'],
  [/cdsp|nsp/, 'Compute DSP'],
  [/mpss|mss/, 'Modem processor'],
  [/slpi/, 'Sensor DSP'],
  [/wpss/, 'Wi-Fi processor'],
];

export const remoteproc: ConsumerModel = {
  compatibles: /^qcom,[\w-]+-(?:pas|pil)$/,
  kind: 'dsp',
  title: ({ compatibles }) => PROCESSORS.find(([name]) => name.test(compatibles[0]))?.[1] ?? 'Remote processor',
  source: 'drivers/remoteproc/qcom_q6v5.c',
  modes: () => burst('booting'),
};

export const translationBuffer: ConsumerModel = {
  compatibles: /^qcom,\w+-tbu$/,
  kind: 'other',
  title: () => 'IOMMU buffer (TBU)',
  source: 'drivers/iommu/arm/arm-smmu/arm-smmu-qcom-debug.c',
  modes: () => burst('tracing a fault'),
};
