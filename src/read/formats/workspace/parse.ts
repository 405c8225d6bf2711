// The validator is large, so it loads when a file needs it.
export { parseWorkspace } from '../../../workspace/index.ts';
