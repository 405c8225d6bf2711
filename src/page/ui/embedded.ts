import type { Baseline } from '../../analysis/index.ts';
import { useDocument } from '../state/document.ts';
import { openPacked } from '../state/opening.ts';
import { EMBED_ATTRIBUTE, unpack } from '../../workspace/index.ts';

/** An exported HTML file carries its workspace, and perhaps the old side of a comparison, in its head. */
export async function openEmbedded(): Promise<void> {
  await openPacked(document.querySelector(`[${EMBED_ATTRIBUTE}]`)?.getAttribute(EMBED_ATTRIBUTE) ?? '');
  const baseline = document.querySelector<HTMLMetaElement>('meta[name="iccscope-baseline"]')?.content;
  if (baseline) useDocument.setState({ baseline: JSON.parse(unpack(baseline, 'This page')) as Baseline });
}
