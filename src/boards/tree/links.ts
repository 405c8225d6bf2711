// Git, a patch and a checkout on Windows all hold a symbolic link as a file whose text is the target's path.

const INCLUDED = /\.(?:h|dts[io]?)$/;

/** No header and no device tree consists of one bare path, so the text tells. */
export const isLink = (path: string, text: string): boolean =>
  INCLUDED.test(path) && /^[\w.][\w.,+@/-]{0,1024}$/.test(text) && INCLUDED.test(text);

/** A link becomes a file that includes its target, so that a change to the target also concerns all that use the link. */
export const linkAsInclude = (path: string, text: string): string =>
  isLink(path, text) ? `#include "./${text}"\n` : text;

export const standsForLink = (text: string): boolean => /^#include "\.\/[^"\n]+"\n$/.test(text);
