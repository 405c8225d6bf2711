// What the opener needs only for the gallery of chips.
export { boardPeaks } from '../../../boards/catalog/atlas-peaks.ts';
export { pictureOf } from '../../../boards/catalog/atlas-picture.ts';
export { atlasOf } from '../../../boards/catalog/atlas.ts';
