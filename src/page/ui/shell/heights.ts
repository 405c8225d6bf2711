/** The style sheets change to the phone's layout at the same width. */
const PHONE_WIDTH = 600;

/** Enough for a few rows of a table, and never so much that the graph is lost. */
const DETAILS = { shareOfWindow: 0.28, least: 190, most: 340 };

export const isPhone = (): boolean => innerWidth <= PHONE_WIDTH;

/** Of the details, when they are opened. */
export const usualHeight = (): number =>
  Math.min(Math.max(innerHeight * DETAILS.shareOfWindow, DETAILS.least), DETAILS.most);
