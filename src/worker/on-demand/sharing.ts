// A share link needs none of the readers.
export { decodeShare, encodeShare } from '../../assemble/share.ts';
