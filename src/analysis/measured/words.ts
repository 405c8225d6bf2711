import { BCM_VOTE_MAX, bcmVote, BUCKETS, type Bucket } from '../../core/index.ts';
import { addressText, isMainVoter, type BcmDoc, type Meter, type NodeDoc } from '../../workspace/index.ts';
import type { Model } from '../loads/model.ts';

/** A command for a BCM: a commit bit, a valid bit, and two votes of 14 bits. */
export interface Sent {
  state: Bucket | 'unknown';
  valid: boolean;
  x: number;
  y: number;
}

const COMMIT_BIT = 1 << 30;
const VALID_BIT = 1 << 29;
const VOTE_BITS = 14;

export const decodeWord = (word: number, state: Sent['state'] = 'unknown'): Sent => ({
  state,
  valid: (word & VALID_BIT) !== 0,
  x: (word >>> VOTE_BITS) & BCM_VOTE_MAX,
  y: word & BCM_VOTE_MAX,
});

/** Each voter has its own copy of a BCM, and its own controller: "disp" sends through "disp_rsc". */
export const isWordFor = (bcm: BcmDoc, { kind, on, source }: Meter): boolean =>
  kind === 'word' &&
  bcm.address !== undefined &&
  on === addressText(bcm.address) &&
  (isMainVoter(bcm.voter) ? /apps|hlos|\.rsc$/.test(source) : source.startsWith(bcm.voter?.split('_')[0] ?? ''));

export interface SentWord extends Sent {
  word: number;
  /** What the votes shown come to in that state. */
  computed?: { x: number; y: number };
  differs: boolean;
}

/** The last word that a BCM was sent for each power state. */
export function wordsSent({ workspace, network }: Model, bcm: BcmDoc): SentWord[] {
  const words = workspace.measurements?.filter((each) => isWordFor(bcm, each)) ?? [];
  const votes = words.length ? bcmVote(bcm, network.nodesNamed(bcm.nodes), workspace.booting) : undefined;
  const rank = (state?: Bucket): number => (state ? BUCKETS.indexOf(state) : BUCKETS.length);
  return words
    .sort((a, b) => rank(a.state) - rank(b.state))
    .map(({ value, state }) => {
      const sent = decodeWord(value, state);
      const computed = votes &&
        state && { x: Math.min(votes.x[rank(state)], BCM_VOTE_MAX), y: Math.min(votes.y[rank(state)], BCM_VOTE_MAX) };
      const [x, y] = sent.valid ? [sent.x, sent.y] : [0, 0];
      return { ...sent, word: value, computed, differs: !!computed && (computed.x !== x || computed.y !== y) };
    });
}

/** "0x40000000: a commit with no valid vote" */
export function describeWord({ word, valid, x, y }: SentWord): string {
  const meaning = valid ? `x ${x}, y ${y}` : `${word & COMMIT_BIT ? 'a commit with ' : ''}no valid vote`;
  return `0x${word.toString(16).padStart(8, '0')}, ${meaning}`;
}

/** The vote that a word stands for at a node. NaN for a BCM that is only switched on and off. */
export function wordKBps(
  word: number,
  { unit, width, voteScale, enableMask }: BcmDoc,
  { buswidth, channels = 1 }: NodeDoc,
): number {
  const { valid, x, y } = decodeWord(word);
  if (enableMask || !unit || !width || !buswidth || Number.isNaN(word)) return NaN;
  return valid ? Math.round((Math.max(x * channels, y) * unit * buswidth) / (voteScale * width)) : 0;
}
