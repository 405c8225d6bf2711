import { isOverlay } from '../read/index.ts';
import {
  allNodes,
  carryView,
  fileName,
  InputError,
  listOf,
  unique,
  type Notice,
  type Workspace,
} from '../workspace/index.ts';
import { nodeKey } from '../boards/index.ts';
import { bcmCoverage } from './firmware.ts';
import type { Opened, OpenOptions } from './job.ts';
import { annotate, assemble } from './stages.ts';
import { partsOf, type Part } from './files/formats.ts';

export interface FollowUp extends Opened {
  /** Everything that the workspace was made of, for the next file to join. */
  parts: Part[];
  /** `annotated`: an edit of the open workspace. `same-chip`: a new one that keeps the view. */
  relation: 'annotated' | 'same-chip' | 'unrelated';
}

const ANNOTATIONS: Part['kind'][] = ['cmd-db', 'dmesg', 'votes', 'measurements'];

/** SoCs of one family share up to nine names in ten. */
const SAME_CHIP = 0.95;

function isSameChip(a: Workspace, b: Workspace): boolean {
  const [fewer, more] = [a, b]
    .map((each) => new Set(allNodes(each).map(({ name }) => nodeKey(name))))
    .sort((x, y) => x.size - y.size);
  const lacksDriver = (tree: Workspace, other: Workspace): boolean =>
    tree.providers.some(
      ({ placeholder, compatible }) =>
        placeholder && other.providers.some((each) => !each.placeholder && each.compatible === compatible),
    );
  return (
    (fewer.size > 0 && [...fewer].filter((key) => more.has(key)).length >= fewer.size * SAME_CHIP) ||
    lacksDriver(a, b) ||
    lacksDriver(b, a)
  );
}

const isBaseTree = (part: Part): boolean =>
  part.kind === 'tree' ? !isOverlay(part.root) : part.kind === 'tree-source' && !part.text.includes('/plugin/');

/** The earlier parts that the new ones neither replace nor outdate. */
function stillHolding(earlier: readonly Part[], parts: readonly Part[]): Part[] {
  const has = (...kinds: Part['kind'][]): boolean => parts.some(({ kind }) => kinds.includes(kind));
  const hasBoard = parts.some(isBaseTree);
  const isNewerCapture = has('summary') && earlier.some(({ kind }) => kind === 'summary');
  return earlier.filter((old) => {
    if (old.kind === 'source') return !parts.some(({ file }) => fileName(file) === fileName(old.file));
    if (old.kind === 'named') return !hasBoard && !(has('source') && old.file.startsWith('soc:'));
    if (old.kind === 'tree' || old.kind === 'tree-source') return !hasBoard;
    if (old.kind === 'measurements')
      return !isNewerCapture && !partsOf(parts, 'measurements').some(({ what }) => what === old.what);
    if (old.kind === 'trace' || old.kind === 'dmesg') return !isNewerCapture && !has(old.kind);
    return old.kind !== 'workspace' && old.kind !== 'votes' && !has(old.kind);
  });
}

/** Opens files one drop after another: those of the same chip join what is open, and any others start afresh. */
export async function followUp(
  parts: Part[],
  notices: Notice[],
  open: { workspace: Workspace; parts: readonly Part[]; isBackdrop?: boolean },
  options: OpenOptions,
): Promise<FollowUp> {
  const { workspace: current } = open;
  const fitsFirmware = partsOf(parts, 'cmd-db').every(({ bcms }) => {
    const { all, missing } = bcmCoverage(current, bcms);
    return missing.length * 10 < all.length;
  });
  const isMadeUp = open.isBackdrop || current.origin.kind === 'example';
  // A log says nothing about an example, or a board that the user did not choose, but votes may well be meant for it.
  const describesOpen = !isMadeUp && current.origin.kind !== 'design' && current.providers.length > 0;
  const measured = partsOf(parts, 'measurements');
  const isAnnotation = parts.every(({ kind }) => ANNOTATIONS.includes(kind));
  // Readings with times need a timeline, and so a new document.
  const addsTimeline =
    isAnnotation &&
    describesOpen &&
    measured.some(({ gauges }) => gauges.some(({ times }) => times.length > 1)) &&
    open.parts.some(({ kind }) => kind !== 'workspace' && !ANNOTATIONS.includes(kind));
  if (
    isAnnotation &&
    !addsTimeline &&
    fitsFirmware &&
    (describesOpen || !(partsOf(parts, 'dmesg').length + measured.length))
  ) {
    const kept = open.parts.filter((old) =>
      old.kind === 'measurements' ? stillHolding([old], parts).length : !parts.some(({ kind }) => kind === old.kind),
    );
    return { ...(await annotate(current, parts, notices, options)), parts: [...kept, ...parts], relation: 'annotated' };
  }
  const standsAlone = parts.some(({ kind }) => kind === 'workspace' || kind === 'named' || kind === 'design');
  const earlier = standsAlone ? [] : stillHolding(open.parts, parts);
  const onlyHeaders =
    parts.every(({ file, kind }) => kind === 'source' && file.endsWith('.h')) && partsOf(earlier, 'source').length > 0;
  const onlyOverlays =
    parts.every((part) => part.kind.startsWith('tree') && !isBaseTree(part)) && earlier.some(isBaseTree);
  const alone = onlyHeaders || onlyOverlays || addsTimeline ? undefined : await assemble(parts, notices, options);
  const onlyAnnotations = open.parts.length > 0 && open.parts.every(({ kind }) => ANNOTATIONS.includes(kind));
  const sameChip = !alone || (onlyAnnotations && !allNodes(current).length) || isSameChip(alone.workspace, current);
  if (alone && (standsAlone || !sameChip || isMadeUp)) return { ...alone, parts, relation: 'unrelated' };
  const joined: Notice = {
    level: 'info',
    text: `Combined with ${listOf(unique(earlier.map(({ file }) => fileName(file))))}, opened before.`,
  };
  const together =
    alone && !earlier.length
      ? alone
      : await assemble([...earlier, ...parts], [joined, ...notices], options).catch((error: unknown) => {
          if (alone && error instanceof InputError) return alone;
          throw error;
        });
  return {
    ...together,
    workspace: carryView(current, together.workspace),
    parts: together === alone ? parts : [...earlier, ...parts],
    relation: 'same-chip',
  };
}
