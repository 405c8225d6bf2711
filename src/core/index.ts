// The kernel's model: the framework and its families. `library.ts` is the part that the package publishes.
export { BOOT_FLOOR, describeErrno, EINVAL, EIO, EPROBE_DEFER, U32_MAX } from './constants.ts';
export { BUCKETS, inBucket, type Bucket, type Family } from './families/family.ts';
export { generic } from './families/generic.ts';
export { FAMILIES, FAMILY_IDS, familyOf, isOnRpm, type FamilyId } from './families/index.ts';
export { rpmBusClock } from './families/qcom-rpm.ts';
export { BCM_VOTE_MAX, bcmCommand, bcmVote, qcomRpmh, type BcmVote } from './families/qcom-rpmh.ts';
export { TEGRA_TAG_ISOCHRONOUS } from './families/tegra.ts';
export { Framework } from './framework.ts';
export { findRoute, search } from './route.ts';
export type { Bandwidth, CoreEvent, IccNode, IccPath } from './types.ts';
