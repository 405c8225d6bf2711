// The validator is large, and making a link does not need it.
export { parseJson, validateWorkspace } from '../../workspace/index.ts';
