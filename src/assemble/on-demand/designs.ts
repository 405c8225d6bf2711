// The YAML library is large, so it loads when a design needs it.
export { readDesign } from '../../read/formats/design/yaml.ts';
export { buildDesign } from '../design/build.ts';
