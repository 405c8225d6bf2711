import { formatPercent } from '../../workspace/index.ts';
import type { Together } from './concurrency.ts';

export function describeTogether({ verdict, isSure, node, utilisation }: Together): string {
  const share = formatPercent(utilisation);
  if (verdict === 'unknown') return node ? `not known, ${share} or more` : 'not known';
  if (verdict === 'fits') return `${isSure ? 'yes' : 'yes where known'}, ${share}`;
  return `${verdict === 'shared' ? 'maybe' : 'no'}: ${node} ${share}`;
}

export const TOGETHER_KEY =
  'Each pair adds up its averages, against the limits that are known. "Maybe" fits only if a device in both does just the larger of its two jobs.';
