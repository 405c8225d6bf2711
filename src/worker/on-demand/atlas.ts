// What the opener needs only for the gallery of chips.
export { boardPeaks } from '../../assemble/catalog/atlas-peaks.ts';
export { pictureOf } from '../../assemble/catalog/atlas-picture.ts';
export { atlasOf } from '../../assemble/catalog/atlas.ts';
