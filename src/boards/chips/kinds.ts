/** What a chip is mainly made for, in the order of the gallery. The sorting is our own. */
export const PRODUCT_KINDS = {
  phone: 'Phones and tablets',
  laptop: 'Laptops',
  car: 'Cars',
  embedded: 'Embedded and robots',
  modem: 'Modems',
  network: 'Routers and base stations',
  other: 'Other',
};

export type ProductKind = keyof typeof PRODUCT_KINDS;

/** Makers number their chips by market, so these rules also sort the chips of newer kernels. The first that fits wins. */
const MARKETS: [partNumber: RegExp, kind: ProductKind][] = [
  [/^(?:sc\d|x\d[ep]|sdm850|mt81)/, 'laptop'],
  [/^sa\d/, 'car'],
  [/^sdx/, 'modem'],
  [/^(?:ipq|qdu|qru)/, 'network'],
  [/^(?:apq|sda|qc[ms]|qrb|imx|tegra(?:186|194|234|264))/, 'embedded'],
  [/^(?:msm|sdm|sm\d|exynos|tegra)/, 'phone'],
];

export const productKindOf = (part: string): ProductKind => MARKETS.find(([rule]) => rule.test(part))?.[1] ?? 'other';
