/** What a page does with a watched device loads only for such a page. */
export const liveActions = (): Promise<typeof import('./live.ts')> => import('./live.ts');
