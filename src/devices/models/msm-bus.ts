import { atPoint, type ConsumerModel } from '../model.ts';

/** Stands for the compatible of any client of the bus driver that came before the framework. */
export const MSM_BUS_CLIENT = 'qcom,msm-bus-client';

export const msmBusClient: ConsumerModel = {
  compatibles: new RegExp(`^${MSM_BUS_CLIENT}$`),
  kind: 'other',
  title: ({ attached = 'Bus client' }) => attached,
  source: 'qcom,msm-bus,vectors-KBps in the device tree',
  modes: ({ points = [] }) =>
    points
      .filter(({ avg = [], peak }) => [...avg, ...peak].some(Boolean))
      .map((point) => ({
        name: point.name ?? 'case',
        vote: atPoint(point),
        formula: "this case's vectors in the device tree. A driver may replace them with figures of its own",
      })),
};
