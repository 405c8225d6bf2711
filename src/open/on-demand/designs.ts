// The YAML library is large, so it loads when a design needs it.
export { readDesign } from '../../designs/format/yaml.ts';
export { buildDesign } from '../../designs/build/build.ts';
