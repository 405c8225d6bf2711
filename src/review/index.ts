// Checking a kernel tree or a patch.
export { checkTree } from './check.ts';
export { applyPatches } from './patch.ts';
export { isSourceFile, reviewChange, type Review } from './review.ts';
