import type { Chip, SearchTerms } from '../../../boards/index.ts';
import type { Choice } from '../common/Chooser.tsx';

/** Opens `soc:ID`, `board:ID` or `example:NAME`, or compares with it. */
export type Open = (input: string) => void;

export interface AtlasChoice extends Choice {
  terms: SearchTerms;
  chip?: Chip;
}

export const EXAMPLES = [
  { input: 'example:sm8550-camera', title: 'SM8550 QRD with camera and display' },
  { input: 'example:kernel-docs', title: "The kernel manual's SoC" },
];

/** All that the search can find. Of equal matches the earlier wins, so a chip comes before its boards. */
export function choicesOf(chips: readonly Chip[], open: Open): AtlasChoice[] {
  const examples = EXAMPLES.map(({ input, title }) => ({
    label: title,
    detail: 'example',
    terms: { names: [title], groups: ['example'], text: `${title} example` },
    choose: () => open(input),
  }));
  const socs = chips
    .filter(({ opensBare }) => opensBare)
    .map((chip) => {
      const detail = `${chip.vendor} SoC without a board, ${chip.soc.nodes} nodes`;
      return {
        label: chip.salesName ? `${chip.salesName} (${chip.title})` : chip.title,
        detail,
        terms: { ...chip.terms, text: `${chip.terms.text} ${detail}` },
        chip,
        choose: () => open(`soc:${chip.id}`),
      };
    });
  const boards = chips.flatMap((chip) =>
    chip.boards.map(({ id, model, salesName, terms }) => ({
      label: model || id,
      detail: `${salesName ?? chip.title} · ${id}`,
      terms,
      chip,
      choose: () => open(`board:${id}`),
    })),
  );
  return [...examples, ...socs, ...boards];
}
