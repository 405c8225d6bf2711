import { familyOf, inBucket } from '../../../core/index.ts';
import { kindOfName, type Kind } from '../../../devices/index.ts';
import { isMemory } from '../../../workspace/index.ts';
import type { ConsumerRule } from './subjects.ts';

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

export const activeOnlyTraffic: ConsumerRule = (subject, _, { providers }) =>
  (AUTONOMOUS.includes(subject.kind) ? subject.ways : []).flatMap((way) => {
    const provider = providers[way.from.at];
    const sleep = provider && familyOf(provider).bucketBits?.sleep;
    const isData = way.to.node && isMemory(way.to.node) && way.from.node && kindOfName(way.from.node.name) !== 'cpu';
    if (sleep === undefined || !isData || inBucket(way.doc.tag ?? 0, sleep)) return [];
    return subject.report(
      'active-only',
      way.from.place,
      `${way.title} is tagged active-only, so its vote is dropped whenever the CPUs sleep, while the device goes on moving data.`,
      `Tag both ends ${provider?.family === 'qcom-rpm' ? 'RPM_ALWAYS_TAG' : 'QCOM_ICC_TAG_ALWAYS'}.`,
    );
  });
