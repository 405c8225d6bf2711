// A share link needs none of the readers.
export { decodeShare, encodeShare } from '../../../open/index.ts';
