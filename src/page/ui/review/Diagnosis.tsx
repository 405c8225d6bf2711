import { useState, type ReactNode } from 'react';
import type { DeviceFinding } from '../../../diagnosis/index.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { editFields } from '../../state/document.ts';
import { readAsSoc } from '../../state/opening.ts';
import { showSection } from '../../state/view.ts';
import { plural, showsDevice } from '../../../workspace/index.ts';
import { useWorkspace } from '../common/hooks.ts';
import { Glossed } from '../glossary/Glossed.tsx';

const NONE: DeviceFinding[] = [];

function NoticesLink(): ReactNode {
  const notices = useWorkspace((workspace) => workspace.notices);
  const origin = useWorkspace((workspace) => workspace.origin);
  const warnings = notices.filter(({ level }) => level === 'warning').length;
  const match = origin.matches?.find(({ soc }) => soc === origin.id);
  const notes = match ? 0 : notices.length;
  const remarks = warnings ? plural(warnings, 'warning') : notes > 0 && plural(notes, 'note');
  const text = [
    match?.of && `Read as ${match.soc}: ${match.known} of ${match.of} nodes`,
    remarks && `${remarks} on the input`,
  ]
    .filter(Boolean)
    .join(' · ');
  return (
    text && (
      <button className={`link ${warnings ? 'load warning' : ''}`} onClick={() => showSection('input')}>
        {text}
      </button>
    )
  );
}

/** What a capture says, in sentences. Its height changes only when the user asks, so a vote never moves the graph. */
export function Diagnosis(): ReactNode {
  const findings = useAnalysis(({ analysis }) => analysis?.diagnosis ?? NONE);
  const fromDevice = useWorkspace(showsDevice);
  const warning = useWorkspace(({ notices }) => notices.find(({ level }) => level === 'warning'));
  const guess = useWorkspace(({ origin }) => origin.guess);
  const firstNotice = useWorkspace(({ notices }) => notices.at(0));
  // Decided once for each document: a capture with something wrong gets more lines.
  const urgent = useAnalysis(({ analysis }) => analysis?.openedWithTrouble ?? false);
  const [expanded, setExpanded] = useState(false);
  if (!fromDevice && !firstNotice) return null;
  const showMore = findings.length > 1 ? `Show all ${findings.length}, with advice` : 'Show in full';
  return (
    <section
      className={`diagnosis ${expanded ? 'expanded' : ''} ${urgent ? 'urgent' : ''} ${fromDevice ? '' : 'brief'}`}
      aria-label="Diagnosis"
    >
      <ul tabIndex={0} aria-label="What the input shows">
        {findings.map(({ severity, message, advice, endsAtSyncState }, i) => (
          <li key={i} className={severity}>
            <Glossed text={message} /> {(expanded || (urgent && i === 0)) && <span className="muted">{advice} </span>}
            {endsAtSyncState && (
              <button className="link" onClick={() => editFields({ booting: false })}>
                Preview after sync_state
              </button>
            )}
          </li>
        ))}
        {!findings.length && (
          <li>
            {warning?.text ?? (fromDevice ? 'Nothing is pinned, and no known vote explains more.' : firstNotice?.text)}
          </li>
        )}
      </ul>
      <div className="diagnosis-side">
        {guess && (
          <button className="link" onClick={() => void readAsSoc(guess)}>
            The SoC is a guess: accept {guess}
          </button>
        )}
        <NoticesLink />
        {findings.length > 0 && (
          <button className="link" aria-expanded={expanded} onClick={() => setExpanded(!expanded)}>
            {expanded ? 'Show less' : showMore}
          </button>
        )}
      </div>
    </section>
  );
}
