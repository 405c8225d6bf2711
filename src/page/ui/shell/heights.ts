export const isPhone = (): boolean => innerWidth <= 600;

/** Of the details, when they are opened. */
export const usualHeight = (): number => Math.min(Math.max(innerHeight * 0.28, 190), 340);
