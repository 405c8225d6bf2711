import { create } from 'zustand';
import type { LiveStatus } from '../../workspace/index.ts';
import type { DocumentState } from './document.ts';

/** The fields that come from the device, and that the page lets a user change. */
export const WHAT_IF_FIELDS = ['booting', 'providers'] as const;

interface LiveState {
  /** Set once the page has reached `iccscope watch`. */
  status?: LiveStatus;
  /** The paths whose vote on screen is not the device's, and the fields that are not. */
  whatIfs: readonly string[];
  whatIfFields: readonly (typeof WHAT_IF_FIELDS)[number][];
}

export const NO_WHAT_IFS: LiveState = { whatIfs: [], whatIfFields: [] };

export const useLive = create<LiveState>(() => NO_WHAT_IFS);

export const isFollowing = ({ live, trace }: DocumentState): boolean => !!live && !trace;
