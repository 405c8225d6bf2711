// These bring large libraries, which a picture does not need.
export { exportDesign } from '../designs/index.ts';
export { writeSheets } from '../export/index.ts';
