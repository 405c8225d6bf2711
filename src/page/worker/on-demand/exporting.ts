// The writers load at the first export.
export { exportFile } from '../../../export/index.ts';
