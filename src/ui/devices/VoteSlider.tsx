import { useEffect, useEffectEvent, useRef, useState, type CSSProperties, type ReactNode } from 'react';
import { previewVote } from '../../state/analysis.ts';
import { editOrThrow } from '../../state/document.ts';
import { setFlowVote } from '../../workspace/edits/votes.ts';
import type { PathDoc, Vote } from '../../workspace/schema.ts';
import { formatBandwidth, parseBandwidth } from '../../workspace/units.ts';
import { Field } from '../common/Field.tsx';
import { useLoad } from '../common/hooks.ts';
import { usePathRole, voteOnDevice } from '../live/DeviceControls.tsx';
import { positionOf, STEPS, valueAt } from './slider-scale.ts';

interface Props {
  path: PathDoc;
  /** The consumer and the path, for the accessible name. */
  title: string;
  figure: 'avg' | 'peak';
  vote: Vote;
  /** Set while a device is watched. */
  role?: ReturnType<typeof usePathRole>;
}

const place = (position: number): CSSProperties => ({ '--at': position / STEPS }) as CSSProperties;

export function VoteSlider({ path, title, figure, vote, role }: Props): ReactNode {
  const [draft, setDraft] = useState<{ position: number; kBps: number }>();
  const pressed = useRef(false);
  const opps = path.opps?.map((opp) => opp[figure]).filter(Boolean) ?? [];
  const end = Math.max(
    useLoad(({ sliderEnds, pathIndex }) => sliderEnds[pathIndex.get(path.id) ?? -1] ?? 1, 1),
    ...opps,
  );
  const headroom = useLoad(
    ({ loads, pathIndex }) =>
      loads.paths[figure === 'avg' ? 'maxAvg' : 'maxPeak'][pathIndex.get(path.id) ?? -1] ?? Infinity,
    Infinity,
  );
  const kBps = draft?.kBps ?? vote[figure];
  const position = draft?.position ?? Math.round(positionOf(kBps, end));
  // A vote set by hand no longer comes from its calculator.
  const withValue = (value: number): Vote => ({ ...vote, [figure]: value, workload: undefined, basis: undefined });
  const commit = (value: number, mergeKey?: string): void =>
    role === 'on-device'
      ? void voteOnDevice(path, withValue(value))
      : editOrThrow((workspace) => setFlowVote(workspace, path.id, withValue(value)), mergeKey);
  const dragTo = (step: number): void => {
    const moved = { position: step, kBps: valueAt(step, end, opps) };
    // The device's next update would wipe a preview.
    if (role) commit(moved.kBps, `${path.id} ${figure}`);
    else previewVote(path.id, withValue(moved.kBps));
    setDraft(moved);
  };
  // The browser holds back `input` until a frame begins, which is too late for the worker's answer to be in that frame.
  const onRawMove = useEffectEvent((event: PointerEvent, slider: HTMLInputElement) => {
    if (!draft || event.pointerType === 'touch') return;
    const { left, width } = slider.getBoundingClientRect();
    const thumb = parseFloat(getComputedStyle(slider).fontSize);
    const step = Math.round(Math.min(Math.max((event.clientX - left - thumb / 2) / (width - thumb), 0), 1) * STEPS);
    if (step !== draft.position) dragTo(step);
  });
  const input = useRef<HTMLInputElement>(null);
  const dragging = !!draft;
  useEffect(() => {
    const slider = input.current;
    const listening = new AbortController();
    if (dragging)
      slider?.addEventListener('pointerrawupdate', (event) => onRawMove(event as PointerEvent, slider), listening);
    return () => listening.abort();
  }, [dragging]);
  const release = (): void => {
    pressed.current = false;
    if (draft && !role) commit(draft.kBps);
    setDraft(undefined);
  };
  return (
    <div className="vote">
      <span className="muted" aria-hidden>
        {figure}
      </span>
      <div className="track" style={place(position)}>
        <input
          ref={input}
          type="range"
          min={0}
          max={STEPS}
          value={position}
          aria-label={`${title} ${figure}`}
          aria-valuetext={`${formatBandwidth(kBps)}${headroom < end ? `, headroom ends at ${formatBandwidth(headroom)}` : ''}`}
          onPointerDown={() => (pressed.current = true)}
          onChange={({ target }) => {
            const step = target.valueAsNumber;
            if (pressed.current) return dragTo(step);
            const value = valueAt(step, end, opps);
            // Near zero several steps round to one value, and a key must still get past them.
            commit(value === kBps ? Math.max(kBps + Math.sign(step - position), 0) : value, `${path.id} ${figure}`);
          }}
          onPointerUp={release}
          onTouchEnd={release}
          onBlur={release}
        />
        {opps.map((opp, i) => (
          <span key={i} className="opp" style={place(positionOf(opp, end))} />
        ))}
        {headroom < end && <span className="headroom" style={place(positionOf(headroom, end))} />}
      </div>
      <Field
        aria-label={`${title} ${figure} value`}
        title={`${kBps} kB/s`}
        value={formatBandwidth(kBps)}
        onCommit={(text) => commit(parseBandwidth(text))}
      />
    </div>
  );
}
