import { familyOf, inBucket } from '../../../core/index.ts';
import { kindOfName, type Kind } from '../../../devices/index.ts';
import { isMemory } from '../../../workspace/index.ts';
import type { Rule } from '../../rule.ts';
import { mistake } from './reports.ts';
import type { Consumer } from './subjects.ts';

/** These move data on their own, while the CPUs are in their deepest idle state. */
const AUTONOMOUS: Kind[] = [
  'display',
  'camera',
  'video',
  'modem',
  'audio',
  'gpu',
  'usb',
  'pcie',
  'ufs',
  'sd',
  'ethernet',
];

export const activeOnly: Rule<Consumer> = {
  id: 'active-only',
  severity: 'warning',
  otherSeverities: ['note'],
  explanation:
    'Traffic to memory that goes on while the CPUs sleep has no sleep bit in its tag, so its vote is dropped while it is needed.',
  check(consumer) {
    if (!AUTONOMOUS.includes(consumer.kind)) return [];
    return consumer.ways.flatMap(({ doc, label, from, to }) => {
      const { provider } = from;
      const sleepBit = provider && familyOf(provider).bucketBits?.sleep;
      const isData = to.node && isMemory(to.node) && from.node && kindOfName(from.node.name) !== 'cpu';
      if (sleepBit === undefined || !isData || inBucket(doc.tag ?? 0, sleepBit)) return [];
      return mistake(consumer, {
        message: `path ${label} is tagged active-only, so its vote is dropped whenever the CPUs sleep, while the device goes on moving data.`,
        advice: `Tag both ends ${provider?.family === 'qcom-rpm' ? 'RPM_ALWAYS_TAG' : 'QCOM_ICC_TAG_ALWAYS'}.`,
        place: from.place,
      });
    });
  },
};
