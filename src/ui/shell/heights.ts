export const TAB_BAR = 36;

export const isPhone = (): boolean => innerWidth <= 600;
export const usualHeight = (): number => Math.min(Math.max(innerHeight * 0.2, 170), 320);

export const startHeight = (): number => (isPhone() ? TAB_BAR : usualHeight());
