import { create } from 'zustand';
import type { LiveStatus } from '../workspace/live.ts';
import type { DocumentState } from './document.ts';

/** `status` is set once the page has reached `iccscope watch`. `whatIfs` are the paths whose vote on screen is not the device's. */
export const useLive = create<{ status?: LiveStatus; whatIfs: readonly string[] }>(() => ({ whatIfs: [] }));

export const isFollowing = ({ live, trace }: DocumentState): boolean => !!live && !trace;
