import type { ReactNode } from 'react';
import type { Chip, PictureBlock } from '../../../boards/index.ts';
import { maxOf } from '../../../workspace/index.ts';
import { usePicture } from './details.ts';

/** Lengths are hundredths of the picture's width or height. */
const MARGIN = 4;
/** The height of a link that carries every master. */
const FULL_FLOW = 34;
/** How far a block stands out above and below its links. */
const BLOCK_LIP = 2;
const MEMORY_HEIGHT = 56;
/** The share of its column that a block takes. The rest is for the links into it. */
const BLOCK_SHARE = { plain: 0.22, labelled: 0.68 };
/** In a thumbnail the memory stands out by its width. */
const LEAST_MEMORY_WIDTH = 7;

const blocksFrom = (block: PictureBlock): PictureBlock[] => [block, ...block.feeders.flatMap(blocksFrom)];
const percent = (length: number): string => `${length.toFixed(2)}%`;
const yAt = (share: number): number => MARGIN + share * (100 - 2 * MARGIN);

function curveTo(fromX: number, fromY: number, x: number, y: number): string {
  const middle = (fromX + x) / 2;
  return `C${middle} ${fromY} ${middle} ${y} ${x} ${y}`;
}

/** Two SVG paths: the bands from other blocks, and the lines from masters. */
type Links = { bands: string; lines: string };

/** Whatever feeds a block arrives stacked at its left side, each as thick as its share of the masters. */
function linksInto(block: PictureBlock, x: number, length: number, masterFlow: number): Links {
  const inputs = [
    ...block.masters.map((y) => ({ y, flow: masterFlow, isMaster: true })),
    ...block.feeders.map(({ y, flow }) => ({ y, flow, isMaster: false })),
  ].sort((a, b) => a.y - b.y);
  let bands = '';
  let lines = '';
  const fromX = x - length;
  let top = yAt(block.y) - (block.flow * FULL_FLOW) / 2;
  for (const { y, flow, isMaster } of inputs) {
    const height = flow * FULL_FLOW;
    const fromTop = yAt(y) - height / 2;
    if (isMaster) lines += `M${fromX} ${yAt(y)}${curveTo(fromX, yAt(y), x, top + height / 2)}`;
    else
      bands += `M${fromX} ${fromTop}${curveTo(fromX, fromTop, x, top)}v${height}${curveTo(x, top + height, fromX, fromTop + height)}z`;
    top += height;
  }
  return { bands, lines };
}

function Drawing({ memory, isLabelled }: { memory: PictureBlock; isLabelled: boolean }): ReactNode {
  const blocks = blocksFrom(memory);
  const masterFlow = 1 / blocks.flatMap(({ masters }) => masters).length;
  const columns = maxOf(blocks, ({ depth }) => depth) + 1;
  const share = BLOCK_SHARE[isLabelled ? 'labelled' : 'plain'];
  const memoryWidth = isLabelled ? (share * 100) / columns : LEAST_MEMORY_WIDTH;
  const column = (100 - memoryWidth) / (columns - share);
  const xOf = ({ depth }: PictureBlock): number => 100 - memoryWidth - depth * column;
  const links = blocks.map((block) => linksInto(block, xOf(block), column * (1 - share), masterFlow));
  return (
    <>
      <svg aria-hidden="true" viewBox="0 0 100 100" preserveAspectRatio="none">
        <path className="bands" d={links.map(({ bands }) => bands).join('')} />
        <path className="masters" d={links.map(({ lines }) => lines).join('')} />
      </svg>
      {blocks.map((block, i) => (
        <span
          key={i}
          aria-hidden="true"
          className={block === memory ? 'ram' : 'noc'}
          title={isLabelled ? block.label : undefined}
          style={{
            left: percent(xOf(block)),
            top: percent(yAt(block.y)),
            width: percent(block === memory ? memoryWidth : column * share),
            height: percent(block === memory ? MEMORY_HEIGHT : block.flow * FULL_FLOW + 2 * BLOCK_LIP),
          }}
        >
          {isLabelled && <span>{block.label.replace(/-a?noc$/, '').replaceAll('_', ' ')}</span>}
        </span>
      ))}
    </>
  );
}

interface Props {
  chip: Chip;
  isLabelled?: boolean;
  /** The driver is fetched only once this is true. */
  isWanted?: boolean;
}

/** A chip's masters, flowing through its NoCs to the memory on the right. */
export function NocPicture({ chip, isLabelled = false, isWanted = true }: Props): ReactNode {
  const picture = usePicture(chip, isWanted);
  return (
    <span className="noc-picture">
      {picture?.memory && <Drawing memory={picture.memory} isLabelled={isLabelled} />}
      {picture && !picture.memory && <span className="muted">Linux models no path to its memory</span>}
    </span>
  );
}
