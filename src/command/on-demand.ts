// These bring large libraries, which a picture does not need.
export { exportDesign } from '../designs/write/index.ts';
export { writeSheets } from '../export/report/xlsx.ts';
