import type { Difference } from '../../analysis/index.ts';
import type { Finding } from '../../diagnosis/index.ts';
import type { Review } from '../../review/index.ts';
import { fileName, formatPlace, listOf, plural, printable } from '../../workspace/index.ts';

const MAIL_WIDTH = 72;

function wrapped(text: string, indent: string): string {
  const lines: string[] = [];
  let line = '';
  for (const word of printable(text).split(' ')) {
    if (line && indent.length + line.length + word.length >= MAIL_WIDTH) {
      lines.push(line);
      line = '';
    }
    line = line ? `${line} ${word}` : word;
  }
  return [...lines, line].map((full) => indent + full).join('\n');
}

const describeFinding = (finding: Finding, withAdvice: boolean): string =>
  [
    printable(`* ${[formatPlace(finding), `${finding.severity} ${finding.rule}`].filter(Boolean).join(': ')}`),
    wrapped(`${finding.message}${withAdvice ? ` ${finding.advice}` : ''}`, '  '),
  ].join('\n');

function describeDifference({ what, change, name, before, after }: Difference): string {
  const sides =
    change === 'changed'
      ? [`was: ${before || 'nothing'}`, `now: ${after || 'nothing'}`]
      : [after ?? before ?? ''].filter(Boolean);
  return [printable(`* ${what} ${name}: ${change}`), ...sides.map((side) => wrapped(side, '    '))].join('\n');
}

/** Plain text that fits a mail. */
export function describeReview({ findings, fixed, differences, drivers, boards }: Review): string {
  if (!drivers.length && !boards.length && !findings.length)
    return 'The change reaches no interconnect driver, binding or board.';
  const section = (title: string, entries: string[]): string[] =>
    entries.length ? [`${title}:\n\n${entries.join('\n')}`] : [];
  const counted = (paths: string[], noun: string): string =>
    `${plural(paths.length, noun)}${paths.length ? ` (${listOf(paths.map(fileName), 3)})` : ''}`;
  return [
    wrapped(
      `The change reaches ${counted(drivers, 'driver')} and ${counted(boards, 'board')}. It adds ${plural(findings.length, 'finding')}, and fixes ${fixed.length}.`,
      '',
    ),
    ...section(
      'Added',
      findings.map((finding) => describeFinding(finding, true)),
    ),
    ...section(
      'Fixed',
      fixed.map((finding) => describeFinding(finding, false)),
    ),
    ...section('Changed', differences.map(describeDifference)),
  ].join('\n\n');
}
