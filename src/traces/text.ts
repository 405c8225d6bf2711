import { formatCount, InputError, plural, type Notice } from '../workspace/index.ts';
import { describeLines, withoutLogPrefix } from '../read/index.ts';
import { CallGrouper } from './calls.ts';
import { ANY_EVENT, EVENT_START, inUsualForm, LOST, noFigures, readFigures, secondsBefore, stampIn } from './event.ts';
import { HardwareEvents } from './hardware.ts';
import { Recording } from './recording.ts';

const NODE_EVENT = 'icc_set_bw: ';
const END_EVENT = 'icc_set_bw_end: ';
const KEPT_OF_WRITTEN = /^# (?:entries-in-buffer\/entries-written: |latency: .{0,30}#)(\d+)\/(\d+)/;
const BUFFER_STARTED = /^#+ CPU \d+ buffer started/;
export const LONGEST_EVENT = 1000;
const MOST_LISTED_LINES = 1000;

/** The text of ftrace in any of its forms, `trace-cmd report`, `perf script`, and tp_printk in a log. */
export class TraceText {
  readonly hardware = new HardwareEvents();
  private readonly recording: Recording;
  private readonly grouper: CallGrouper;
  private readonly figures = noFigures();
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

  /**
   * Takes the line of a long text that ends at `end` and has "icc_set_bw" at `at`, if it is in ftrace's usual form.
   * Nearly all are, and the names of most repeat those that followed the last event before.
   */
  takeUsual(text: string, at: number, end: number): boolean {
    const { grouper, figures } = this;
    if (text.charCodeAt(at + NODE_EVENT.length - 2) !== 58) {
      const from = at + END_EVENT.length;
      const isSuccess = text.startsWith(' ret=0', end - 6) && text.startsWith('path=', from);
      if (isSuccess) grouper.addEnd(text.slice(from, end - 6), 0);
      return isSuccess;
    }
    const from = at + NODE_EVENT.length;
    const time = secondsBefore(text, at);
    if (Number.isNaN(time) || end - at > LONGEST_EVENT) return false;
    const expected = grouper.recent?.next;
    const isExpected =
      expected &&
      text.slice(from, from + expected.text.length) === expected.text &&
      readFigures(text, from + expected.text.length, end, figures);
    const namesEnd = isExpected ? 0 : from + text.slice(from, end).indexOf(' avg_bw=');
    const hop = isExpected
      ? expected
      : namesEnd > from && readFigures(text, namesEnd, end, figures) && grouper.hopNamed(text.slice(from, namesEnd));
    if (!hop) return false;
    this.stamps.seconds++;
    grouper.addNode(hop, (this.time = time), figures);
    return true;
  }

  /** `seconds` is the time that a log gave the line. */
  take(text: string, line: number, seconds?: number): boolean {
    const start = text.includes('icc_set_bw') && EVENT_START.exec(text);
    const isRead = start
      ? text.length <= LONGEST_EVENT && this.readEvent(text, start, seconds)
      : this.hardware.take(text.slice(0, LONGEST_EVENT), seconds);
    if (isRead !== undefined) {
      if (!isRead && this.damaged.length < MOST_LISTED_LINES) this.damaged.push(line);
    } else if (!/[[#=*]|PERF_|^CPU/.test(text)) return false;
    else if (LOST.test(text) && (this.recognised || !text.includes('printk'))) {
      if (this.lost.length < MOST_LISTED_LINES) this.lost.push(line);
      this.grouper.closeAll();
    } else if (text.startsWith('#')) return this.readComment(text, line);
    else if (!ANY_EVENT.test(text.slice(0, 120))) return false;
    this.recognised = true;
    return true;
  }

  /** `required` says that the text can be nothing but a trace. */
  finish(required: boolean): Recording | undefined {
    const { recording, grouper, file, lost, damaged, overwritten, stamps } = this;
    const warn = (text: string, line?: number): void =>
      void this.notices.push({ level: 'warning', text, file, ...(line && { line }) });
    grouper.closeAll();
    if (!recording.callCount && !this.hardware.count) {
      const [cause, advice] = [
        `This trace has no icc_set_bw events${damaged.length ? ' that can be read' : ''}.`,
        'Enable them with `echo 1 > events/interconnect/enable`.',
      ];
      if (required) throw new InputError(cause, { file, advice });
      if (this.recognised) warn(`${cause} ${advice}`, damaged[0]);
      return undefined;
    }
    recording.hasGaps = lost.length > 0 || damaged.length > 0 || !!overwritten;
    if (overwritten)
      warn(
        `The trace buffer was overwritten, so its oldest events are lost${overwritten.counts ?? ''}. Its start is incomplete, and comes later than any summary taken before it. Raise buffer_size_kb.`,
        overwritten.line,
      );
    if (lost.length)
      warn(`Events were lost at ${describeLines(lost)}. Values are stale from there until their next event.`, lost[0]);
    if (damaged.length) warn(`Skipped damaged events at ${describeLines(damaged)}.`, damaged[0]);
    if (!recording.callCount) return undefined;
    if (grouper.unfinished && grouper.endEvents)
      warn(`${plural(grouper.unfinished, 'call')} had no end event, and counted as successful.`);
    if (stamps.ticks)
      warn(
        "This trace's clock counts ticks, not seconds, so its times are shown as ticks. For seconds, use trace_clock local or mono.",
      );
    else if (stamps.none)
      warn(
        stamps.seconds
          ? 'Some events have no time stamp, and take that of the event before.'
          : 'The events have no time stamp, so each counts as one tick.',
      );
    recording.endEvents = grouper.endEvents;
    recording.inTicks = stamps.ticks > 0 || !stamps.seconds;
    return recording;
  }

  private readComment(text: string, line: number): boolean {
    const [, kept, written] = KEPT_OF_WRITTEN.exec(text)?.map(Number) ?? [];
    if (kept < written)
      this.overwritten = { line, counts: ` (${formatCount(kept)} of ${formatCount(written)} are left)` };
    if (BUFFER_STARTED.test(text)) this.overwritten ??= { line };
    this.recognised ||= text.startsWith('# tracer:') || kept >= 0;
    return this.recognised && /^#(?:$| {2}| -| tracer| entries| latency|.* latency trace|#+ CPU)/.test(text);
  }

  private readEvent(text: string, start: RegExpExecArray, seconds?: number): boolean {
    const { grouper, figures, stamps } = this;
    const fields = inUsualForm(text.slice(start.index + start[0].length));
    if (start[1]) return grouper.takeEnd(fields);
    const hop = grouper.readNode(fields, figures);
    if (!hop) return false;
    const before = text.slice(0, start.index);
    const stamp = stampIn(before);
    const time = stamp?.time ?? seconds ?? withoutLogPrefix(before)?.seconds;
    stamps[stamp?.inTicks ? 'ticks' : time === undefined ? 'none' : 'seconds']++;
    this.time = time ?? (stamps.seconds || stamps.ticks ? this.time : stamps.none - 1);
    grouper.addNode(hop, this.time, figures);
    return true;
  }
}
