/** Readable on both themes, and apart for colour-blind users. Red is kept for saturation. */
export const SERIES_COLOURS = ['#3b82e6', '#d98e00', '#0a9e73', '#b06bc4', '#7d8799', '#3aa8c1', '#8a6d3b'];
