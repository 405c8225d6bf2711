import { CallGrouper, type TracedCall } from './calls.ts';
import { EVENT_START, LOST, secondsBefore, stampIn } from './event.ts';

/** Reads the lines of a running trace, and keeps nothing of a call that has ended. A call with no stamp has the time NaN. */
export class CallStream {
  private readonly grouper: CallGrouper;
  private overdue = new Set<TracedCall>();

  /** `onLoss` is called where the kernel says that it has dropped events. */
  constructor(
    onCall: (call: TracedCall) => void,
    private readonly onLoss: () => void,
  ) {
    this.grouper = new CallGrouper({ addCall: onCall });
  }

  get isInCall(): boolean {
    return this.grouper.openCount > 0;
  }

  /** Returns whether the line was its own. */
  take(line: string): boolean {
    const start = EVENT_START.exec(line);
    if (start) this.takeEvent(line, start);
    else if (LOST.test(line)) {
      this.forget();
      this.onLoss();
    } else return false;
    return true;
  }

  /** Drops the calls whose end will not come. The next sample tells what became of them. */
  forget(): void {
    for (const call of this.grouper.openCalls) this.grouper.drop(call);
  }

  /** Drops the calls that were already open when this was last called, and returns whether there were any. */
  forgetOverdue(): boolean {
    const stale = this.grouper.openCalls.filter((call) => this.overdue.has(call));
    for (const call of stale) this.grouper.drop(call);
    this.overdue = new Set(this.grouper.openCalls);
    return stale.length > 0;
  }

  private takeEvent(line: string, start: RegExpExecArray): void {
    const { grouper } = this;
    const [opening, isEnd] = start;
    const fields = line.slice(start.index + opening.length).trimEnd();
    if (isEnd) {
      grouper.takeEnd(fields);
      return;
    }
    const hop = grouper.readNode(fields);
    const time = secondsBefore(line, start.index) || stampIn(line.slice(0, start.index))?.time;
    if (hop) grouper.addNode(hop, time ?? NaN);
  }
}
