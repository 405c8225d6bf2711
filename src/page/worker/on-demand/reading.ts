// The readers load with the first file or kernel tree. A board of the catalog needs none of them.
export { catalogFiles, kernelVersion } from '../../../boards/catalog/build.ts';
export { followUp } from '../../../open/follow-up.ts';
export { readInputs } from '../../../open/inputs.ts';
export { assemble } from '../../../open/stages.ts';
export { KernelTree } from '../../../boards/tree/kernel-tree.ts';
export { openInTree } from '../../../boards/tree/open.ts';
