import {
  DEVICE_FIELDS,
  LIVE_SCENARIO,
  sameJson,
  voteOf,
  type DeviceVote,
  type LiveUpdate,
  type PackedTrace,
  type Scenario,
  type SentRecording,
  type TraceMark,
  type Vote,
  type Workspace,
} from '../../workspace/index.ts';
import { openDocument, useDocument } from './document.ts';
import { askWatch, packedTraceOf, signRequestsWith, updates } from './live-requests.ts';
import { isFollowing, NO_WHAT_IFS, useLive, WHAT_IF_FIELDS } from './live-status.ts';
import { newestWins } from './newest-wins.ts';
import { seek, useTimeline } from './timeline.ts';
import { showError } from './view.ts';

/** The device as the command last told it, and as it was last put on screen. */
let device: { workspace: Workspace; votes: Scenario['votes'] } | undefined;
let shown: Workspace | undefined;
/** What `shown` was for each workspace that undo may bring back, to tell the user's changes in it from the device's. */
const shownUnder = new WeakMap<Workspace, Workspace | undefined>();
/** The secret of the run that is followed. A tab may be given the address of the next one. */
let following = '';
/** Every vote that came from the device. Any other in the live scenario is the user's, also after an undo. */
const fromDevice = new WeakSet<Vote>();

const liveVotes = ({ scenarios }: Workspace): Scenario['votes'] =>
  scenarios.find(({ name }) => name === LIVE_SCENARIO)?.votes ?? {};

/** The device's state with the user's view, paths and what-ifs on it. `keeps` tells the what-ifs that stay. */
function showDevice(keeps: (pathId: string) => boolean = () => true): void {
  const open = useDocument.getState();
  if (!device || !isFollowing(open)) return;
  const { workspace: now, votes: cast } = device;
  const { workspace } = open;
  const onScreen = liveVotes(workspace);
  const castOn = (id: string): Vote => voteOf({ name: '', votes: cast }, id);
  const whatIfs = Object.entries(onScreen).filter(
    ([id, vote]) => !fromDevice.has(vote) && !sameJson(vote, castOn(id)) && keeps(id),
  );
  // A vote that did not change stays the same object, so its row is not rendered again.
  const current = Object.keys(cast).map(
    (id) => [id, fromDevice.has(onScreen[id]) && sameJson(onScreen[id], cast[id]) ? onScreen[id] : cast[id]] as const,
  );
  const votes = Object.fromEntries([...current, ...whatIfs]);
  const fields = Object.fromEntries(
    DEVICE_FIELDS.filter((field) => now[field] !== shown?.[field]).map((field) => [field, now[field]]),
  );
  if ('paths' in fields) {
    const known = new Set(now.paths.map(({ id }) => id));
    fields.paths = [
      ...now.paths,
      ...workspace.paths.filter(({ id }) => !known.has(id) && !shown?.paths.some((path) => path.id === id)),
    ];
  }
  shown = now;
  const others = workspace.scenarios.filter(({ name }) => name !== LIVE_SCENARIO);
  const next = { ...workspace, ...fields, scenarios: [{ name: LIVE_SCENARIO, votes }, ...others] };
  useDocument.setState({ workspace: next });
  const ids = whatIfs.map(([id]) => id);
  if (!sameJson(ids, useLive.getState().whatIfs)) useLive.setState({ whatIfs: ids });
  const whatIfFields = WHAT_IF_FIELDS.filter((field) => next[field] !== now[field]);
  if (!sameJson(whatIfFields, useLive.getState().whatIfFields)) useLive.setState({ whatIfFields });
}

const showSoon = newestWins(async () => {
  showDevice();
  await new Promise(requestAnimationFrame);
});

function dropWhatIfs(): void {
  shown = undefined;
  showDevice(() => false);
}

/** Back to the device as it is now: from a pause, from what-ifs, or from another document. */
export function followDevice(): void {
  if (!device) return;
  const { live, workspace } = useDocument.getState();
  useTimeline.setState({ playing: false });
  if (live)
    useDocument.setState({
      trace: undefined,
      workspace: { ...workspace, scenario: LIVE_SCENARIO },
      past: [],
      future: [],
    });
  else openDocument({ workspace: device.workspace, saving: 'never', live: true });
  dropWhatIfs();
}

export const dropWhatIf = (pathId: string): void => showDevice((id) => id !== pathId);

function freeze(recording: SentRecording): void {
  const { workspace } = useDocument.getState();
  useDocument.setState({
    trace: packedTraceOf(recording),
    workspace: { ...workspace, spells: recording.spells },
    past: [],
    future: [],
  });
  useLive.setState(NO_WHAT_IFS);
}

let pausing: Promise<void> | undefined;

/** Holds what has been recorded so far as a trace, to look back through. The recording goes on, and what-ifs end. */
export function pause(): Promise<void> {
  const take = async (): Promise<void> => {
    const recording = await askWatch<SentRecording>('recording');
    if (!isFollowing(useDocument.getState())) return;
    dropWhatIfs();
    freeze(recording);
    await seek({ call: recording.trace.callCount - 1 });
  };
  if (isFollowing(useDocument.getState()))
    pausing ??= take()
      .catch(showError)
      .finally(() => (pausing = undefined));
  return pausing ?? Promise.resolve();
}

export const togglePause = (): unknown => (isFollowing(useDocument.getState()) ? pause() : followDevice());

/** At the moment shown. */
export async function dropMarker(text = ''): Promise<void> {
  const time = useDocument.getState().trace && useTimeline.getState().at?.time;
  const marks = await askWatch<TraceMark[]>('marker', { text: text.trim() || 'Marker', time });
  const { trace } = useDocument.getState();
  if (!trace || time === undefined) return;
  useDocument.setState({ trace: { ...trace, marks } });
  await seek({ time });
}

/** With the device's own state, whatever is on screen. */
export async function recordingSoFar(): Promise<{ trace: PackedTrace; fields: Partial<Workspace> }> {
  const recording = await askWatch<SentRecording>('recording');
  const { paths, providers, scenarios, scenario, booting, captured, measurements } =
    device?.workspace ?? useDocument.getState().workspace;
  return {
    trace: packedTraceOf(recording),
    fields: { paths, providers, scenarios, scenario, booting, captured, measurements, spells: recording.spells },
  };
}

const wanted = new Map<string, DeviceVote>();

const castAll = newestWins(async () => {
  for (const [key, vote] of wanted) {
    wanted.delete(key);
    await askWatch('vote', vote).catch(showError);
  }
});

/** Votes on the device. Only the newest vote of a moving slider is sent. */
export function castVote({ src, dst, avg, peak }: DeviceVote): Promise<void> {
  wanted.set(`${src} ${dst}`, { src, dst, avg, peak });
  return castAll();
}

/** Gives the id of the new path, whose vote starts at zero. */
export async function addDevicePath(src: string, dst: string): Promise<string | undefined> {
  return (await askWatch<{ held: string[] }>('vote', { src, dst, avg: 0, peak: 0 })).held.at(-1);
}

/** The command has ended. What it recorded becomes a document like any other, saved in the browser. */
function keep(recording?: SentRecording): void {
  const { status } = useLive.getState();
  const problem = recording ? undefined : 'The command was cut off, and could not hand over its recording.';
  if (status) useLive.setState({ status: { ...status, state: 'ended', problem, held: [] }, ...NO_WHAT_IFS });
  if (!useDocument.getState().live && !recording) return;
  if (recording) {
    followDevice();
    freeze(recording);
  }
  const { workspace, trace } = useDocument.getState();
  const title = `${workspace.title} recording`;
  openDocument({ workspace: { ...workspace, title }, trace, saving: 'always' }, true);
  device = undefined;
}

function take({ status, fields, votes }: LiveUpdate): void {
  if (status) useLive.setState({ status });
  for (const vote of Object.values(votes ?? {})) fromDevice.add(vote);
  if (!fields && !votes) return;
  device = { workspace: { ...device?.workspace, ...fields } as Workspace, votes: votes ?? device?.votes ?? {} };
  void showSoon();
}

/** Follows the device of the command that gave out this secret. Returns whether it could be reached. */
export async function startWatching(secret: string): Promise<boolean> {
  if (device && secret === following) return (followDevice(), true);
  signRequestsWith((following = secret));
  const stream = updates();
  try {
    const first = await stream.next();
    if (first.done) return false;
    take(first.value);
  } catch (error) {
    showError(error);
    return false;
  }
  followDevice();
  void (async () => {
    let recording: SentRecording | undefined;
    for await (const update of stream) {
      take(update);
      recording = update.recording;
    }
    keep(recording);
  })();
  return true;
}

// An edit may be a what-if, which is marked at once even while the device is quiet.
useDocument.subscribe((now, before) => {
  if (now.past === before.past || !isFollowing(now)) return;
  shownUnder.set(before.workspace, shown);
  const isRestored = now.workspace === before.past.at(-1) || now.workspace === before.future.at(-1);
  if (isRestored) shown = shownUnder.get(now.workspace);
  void Promise.resolve().then(showSoon);
});
