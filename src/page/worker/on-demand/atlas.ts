// What the opener needs only for the gallery of chips.
export { atlasOf, boardPeaks, pictureOf } from '../../../boards/index.ts';
