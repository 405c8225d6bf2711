import { compact, formatCount, InputError, plural, type Notice } from '../workspace/index.ts';
import { describeLines, withoutLogPrefix } from '../read/index.ts';
import { CallGrouper, type Hop } from './calls.ts';
import { ANY_EVENT, COLON, EVENT_START, inUsualForm, LOST, readFigures, secondsBefore, stampIn } from './event.ts';
import { HardwareEvents } from './hardware.ts';
import { Recording } from './recording.ts';

export const EVENT_NAME = 'icc_set_bw';
const NODE_EVENT = `${EVENT_NAME}: `;
const END_EVENT = `${EVENT_NAME}_end: `;
const KEPT_OF_WRITTEN = /^# (?:entries-in-buffer\/entries-written: |latency: .{0,30}#)(\d+)\/(\d+)/;
const BUFFER_STARTED = /^#+ CPU \d+ buffer started/;
const HEADER_COMMENT = /^#(?:$| {2}| -| tracer| entries| latency|.* latency trace|#+ CPU)/;
/** A quick test that spares most lines of a log the patterns above. */
const MAY_BE_OF_TRACE = /[[#=*]|PERF_|^CPU/;
const SUCCESS = ' ret=0';
/** The task, the CPU and the time of an event stand within so many characters. */
const LONGEST_PREFIX = 120;
/** A longer line is damaged, and would make the patterns slow. */
export const LONGEST_EVENT = 1000;
const MOST_LISTED_LINES = 1000;

function listLine(lines: number[], line: number): void {
  if (lines.length < MOST_LISTED_LINES) lines.push(line);
}

/** The text of ftrace in any of its forms, `trace-cmd report`, `perf script`, and tp_printk in a log. */
export class TraceText {
  readonly hardware = new HardwareEvents();
  private readonly recording: Recording;
  private readonly grouper: CallGrouper;
  private readonly lost: number[] = [];
  private readonly damaged: number[] = [];
  private overwritten?: { line: number; counts?: string };
  private recognised = false;
  private time = 0;
  private readonly stamps = { seconds: 0, ticks: 0, none: 0 };

  constructor(
    private readonly file: string,
    private readonly notices: Notice[],
  ) {
    this.recording = new Recording(file);
    this.grouper = new CallGrouper(this.recording);
  }

  /** Takes the line of a long text that ends at `end` and has "icc_set_bw" at `at`, if it is in ftrace's usual form. */
  takeUsual(text: string, at: number, end: number): boolean {
    const isNodeEvent = text.charCodeAt(at + EVENT_NAME.length) === COLON;
    if (!isNodeEvent) return this.takeUsualEnd(text, at + END_EVENT.length, end);
    const time = secondsBefore(text, at);
    if (Number.isNaN(time) || end - at > LONGEST_EVENT) return false;
    const hop = this.readUsualNode(text, at + NODE_EVENT.length, end);
    if (!hop) return false;
    this.stamps.seconds++;
    this.time = time;
    this.grouper.addNode(hop, time);
    return true;
  }

  /** Returns whether the line belongs to a trace. `seconds` is the time that a log gave it. */
  take(text: string, line: number, seconds?: number): boolean {
    const isRead = this.takeEvent(text, seconds);
    if (isRead === undefined) return MAY_BE_OF_TRACE.test(text) && this.takeOther(text, line);
    if (!isRead) listLine(this.damaged, line);
    this.recognised = true;
    return true;
  }

  /** `required` says that the text can be nothing but a trace. */
  finish(required: boolean): Recording | undefined {
    const { recording, grouper, file, damaged, stamps } = this;
    grouper.closeAll();
    if (!recording.callCount && !this.hardware.count) {
      const cause = `This trace has no icc_set_bw events${damaged.length ? ' that can be read' : ''}.`;
      const advice = 'Enable them with `echo 1 > events/interconnect/enable`.';
      if (required) throw new InputError(cause, { file, advice });
      if (this.recognised) this.warn(`${cause} ${advice}`, damaged[0]);
      return undefined;
    }
    this.warnOfGaps();
    if (!recording.callCount) return undefined;
    if (grouper.unfinished && grouper.endEvents)
      this.warn(`${plural(grouper.unfinished, 'call')} had no end event, and counted as successful.`);
    this.warnOfClock();
    recording.hasGaps = this.lost.length > 0 || damaged.length > 0 || !!this.overwritten;
    recording.endEvents = grouper.endEvents;
    recording.inTicks = stamps.ticks > 0 || !stamps.seconds;
    return recording;
  }

  private warn(text: string, line?: number): void {
    this.notices.push(compact({ level: 'warning', text, file: this.file, line }));
  }

  private warnOfGaps(): void {
    const { overwritten, lost, damaged } = this;
    if (overwritten)
      this.warn(
        `The trace buffer was overwritten, so its oldest events are lost${overwritten.counts ?? ''}. Its start is incomplete, and comes later than any summary taken before it. Raise buffer_size_kb.`,
        overwritten.line,
      );
    if (lost.length)
      this.warn(
        `Events were lost at ${describeLines(lost)}. Values are stale from there until their next event.`,
        lost[0],
      );
    if (damaged.length) this.warn(`Skipped damaged events at ${describeLines(damaged)}.`, damaged[0]);
  }

  private warnOfClock(): void {
    const { ticks, none, seconds } = this.stamps;
    if (ticks)
      this.warn(
        "This trace's clock counts ticks, not seconds, so its times are shown as ticks. For seconds, use trace_clock local or mono.",
      );
    else if (none && seconds) this.warn('Some events have no time stamp, and take that of the event before.');
    else if (none) this.warn('The events have no time stamp, so each counts as one tick.');
  }

  private takeUsualEnd(text: string, from: number, end: number): boolean {
    const namesEnd = end - SUCCESS.length;
    const isSuccess = text.startsWith(SUCCESS, namesEnd) && text.startsWith('path=', from);
    if (isSuccess) this.grouper.addEnd(text.slice(from, namesEnd), 0);
    return isSuccess;
  }

  /** Most events name the hop that followed the last one before, which spares them a search and a look-up. */
  private readUsualNode(text: string, from: number, end: number): Hop | undefined {
    const { grouper } = this;
    const { figures } = grouper;
    const expected = grouper.recent?.next;
    if (expected) {
      const namesEnd = from + expected.text.length;
      if (text.slice(from, namesEnd) === expected.text && readFigures(text, namesEnd, end, figures)) return expected;
    }
    const namesEnd = from + text.slice(from, end).indexOf(' avg_bw=');
    const hasFigures = namesEnd > from && readFigures(text, namesEnd, end, figures);
    return hasFigures ? grouper.hopNamed(text.slice(from, namesEnd)) : undefined;
  }

  /** Undefined for a line that is none of our events, and false for a damaged one. */
  private takeEvent(text: string, seconds?: number): boolean | undefined {
    const start = text.includes(EVENT_NAME) && EVENT_START.exec(text);
    if (!start) return this.hardware.take(text.slice(0, LONGEST_EVENT), seconds);
    return text.length <= LONGEST_EVENT && this.readEvent(text, start, seconds);
  }

  /** Word of lost events, the header, and the events of other systems. */
  private takeOther(text: string, line: number): boolean {
    // A log drops messages too, which matters only if it holds a trace.
    if (LOST.test(text) && (this.recognised || !text.includes('printk'))) {
      listLine(this.lost, line);
      this.grouper.closeAll();
    } else if (text.startsWith('#')) return this.readComment(text, line);
    else if (!ANY_EVENT.test(text.slice(0, LONGEST_PREFIX))) return false;
    this.recognised = true;
    return true;
  }

  private readComment(text: string, line: number): boolean {
    const [, kept, written] = KEPT_OF_WRITTEN.exec(text)?.map(Number) ?? [];
    if (kept < written)
      this.overwritten = { line, counts: ` (${formatCount(kept)} of ${formatCount(written)} are left)` };
    if (BUFFER_STARTED.test(text)) this.overwritten ??= { line };
    this.recognised ||= text.startsWith('# tracer:') || kept >= 0;
    return this.recognised && HEADER_COMMENT.test(text);
  }

  private readEvent(text: string, start: RegExpExecArray, seconds?: number): boolean {
    const { grouper, stamps } = this;
    const [opening, isEnd] = start;
    const fields = inUsualForm(text.slice(start.index + opening.length));
    if (isEnd) return grouper.takeEnd(fields);
    const hop = grouper.readNode(fields);
    if (!hop) return false;
    const before = text.slice(0, start.index);
    const stamp = stampIn(before);
    const time = stamp?.time ?? seconds ?? withoutLogPrefix(before)?.seconds;
    if (time === undefined) {
      // Until some event has a stamp, each is one tick.
      if (!stamps.seconds && !stamps.ticks) this.time = stamps.none;
      stamps.none++;
    } else {
      this.time = time;
      stamps[stamp?.inTicks ? 'ticks' : 'seconds']++;
    }
    grouper.addNode(hop, this.time);
    return true;
  }
}
