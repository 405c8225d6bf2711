// The YAML library is large, so it loads when a design needs it.
export { buildDesign, readDesign } from '../../designs/index.ts';
