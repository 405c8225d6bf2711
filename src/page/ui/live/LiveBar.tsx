import { useState, type ReactNode, type SubmitEvent } from 'react';
import { useDocument } from '../../state/document.ts';
import { download } from '../../state/exporting.ts';
import { isFollowing, useLive } from '../../state/live-status.ts';
import { dropMarker, followDevice, pause } from '../../state/live.ts';
import { showError } from '../../state/view.ts';
import { LIVE_SCENARIO, NO_TEST_CLIENT, plural, type LiveStatus } from '../../../workspace/index.ts';
import { useWorkspace } from '../common/hooks.ts';

function howText({ streaming, intervalMs, voting, held, trimmed }: LiveStatus): string {
  const votes = {
    off: 'read only',
    unavailable: 'no test client to vote with',
    on: held.length ? `we vote on ${plural(held.length, 'path')}` : 'votes allowed',
  };
  return [
    streaming ? 'every vote is traced' : `sampled every ${intervalMs} ms, with no trace`,
    votes[voting],
    trimmed && 'the oldest part is dropped',
  ]
    .filter(Boolean)
    .join(' · ');
}

interface Lamp {
  tone: 'live' | 'waiting' | 'still';
  label: string;
  text: string;
}

function lampOf(status: LiveStatus, isPresent: boolean, isPaused: boolean): Lamp {
  const { state, problem } = status;
  if (state === 'ended') {
    const text = problem ?? 'The recording is saved in this browser. The File menu lists it.';
    return { tone: 'still', label: 'Ended', text };
  }
  if (state === 'waiting')
    return { tone: 'waiting', label: 'Reconnecting', text: `${problem} This is its last known state.` };
  if (isPresent) return { tone: 'live', label: 'Live', text: howText(status) };
  return { tone: 'still', label: isPaused ? 'Paused' : 'Not shown', text: 'The recording goes on.' };
}

function MarkerForm(): ReactNode {
  const [text, setText] = useState('');
  const drop = (event: SubmitEvent): void => {
    event.preventDefault();
    dropMarker(text).then(() => setText(''), showError);
  };
  return (
    <form onSubmit={drop}>
      <input
        aria-label="Name of the marker"
        placeholder="Marker"
        maxLength={200}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <button>Drop marker</button>
    </form>
  );
}

/** Says at all times whether the picture is the device's present state. Its height never changes, so the graph stays put. */
export function LiveBar(): ReactNode {
  const { status, whatIfs, whatIfFields } = useLive();
  const isOpen = useDocument(({ live }) => !!live);
  const following = useDocument(isFollowing);
  const hasTrace = useDocument(({ trace }) => !!trace);
  const scenario = useWorkspace((workspace) => workspace.scenario);
  const booting = useWorkspace((workspace) => workspace.booting);
  if (!status || (status.state === 'ended' && !hasTrace && !status.problem)) return null;
  const { state, device } = status;
  const isPresent = following && scenario === LIVE_SCENARIO;
  const whatIfCount = whatIfs.length + whatIfFields.length;
  const supposed = {
    booting: booting ? 'the device is past sync_state' : 'the device has not reached sync_state',
    providers: "the buses are not the device's",
  };
  const { tone, label, text } = lampOf(status, isPresent, isOpen && !following);
  return (
    <section className="live-bar" aria-label="Device">
      <strong className={`lamp ${tone}`} aria-live="polite">
        {label}
      </strong>
      <span className="ellipsis" title={status.voting === 'unavailable' && isPresent ? NO_TEST_CLIENT : text}>
        <strong>{device}</strong> <span className="muted">{text}</span>
      </span>
      {isPresent && whatIfFields.length > 0 && (
        <span className="what-if-tag ellipsis">
          What-if: {whatIfFields.map((field) => supposed[field]).join(', and ')}
        </span>
      )}
      {isPresent && whatIfCount > 0 && (
        <button className="what-if-tag" onClick={followDevice}>
          Drop {plural(whatIfCount, 'what-if')}
        </button>
      )}
      {state !== 'ended' && (
        <button onClick={isPresent ? () => void pause() : followDevice}>
          {isPresent ? 'Pause' : 'Follow the device'}
        </button>
      )}
      {isOpen && <MarkerForm />}
      {(isOpen || hasTrace) && <button onClick={() => void download('recording.zip')}>Save recording</button>}
    </section>
  );
}
