import type { Format, LineReaderFactory } from '../../common/format.ts';
import { asMeasurements, type MeasurementsPart, type RawGauge } from '../../common/meters.ts';

const DEVFREQ_HEADER = /^\s*dev(?:_name)?\s+(?:dev\s+)?parent_dev\s+governor\s/;
/** It ends in the polling interval, then the present, the lowest and the highest frequency. */
const DEVFREQ_ROW = /^\s*(\S+)\s+(?:\S+\s+){1,3}?[a-z][\w-]*\s+\d+\s+(\d+)\s+\d+\s+-?\d+$/;
const CLOCK_HEADER = /^\s*enable\s+prepare\s+protect\b|^\s*clock\s+count\s+count\s+count\s+rate\b/;
/** Three counts, the rate, the accuracy and the phase; then whatever the kernel's version adds. */
const CLOCK_ROW = /^\s*(\S+)\s+\d+\s+\d+\s+\d+\s+(\d+)\s+\d+\s+(?:-+|\d+)(?:\s+\d+)?(\s+[YN?])?(?:\s+(\S+)\s+(\S+))?$/;
const USER_ROW = /^\s+(\S+)\s+(\S+)$/;

const readLines: LineReaderFactory<MeasurementsPart> = (file, notices) => {
  const devices = new Map<string, RawGauge>();
  const clocks = new Map<string, RawGauge>();
  let table: 'devfreq' | 'clocks' | undefined;
  let users: { device: string; id: string }[] | undefined;
  return {
    take({ text, number, isBreak }) {
      if (isBreak) table = undefined;
      const header = DEVFREQ_HEADER.test(text) ? 'devfreq' : CLOCK_HEADER.test(text) ? 'clocks' : undefined;
      table = header ?? table;
      if (header ?? (table && /^[-\s]{8,}$/.test(text))) return true;
      // What grep leaves has no header, but the Y or N of a clock's row and a governor's name are telling.
      const clock = table === 'clocks' || / [YN?](?: |$)/.test(text) ? CLOCK_ROW.exec(text) : null;
      const device =
        table === 'devfreq' || /\s(?:userspace|simple_ondemand|passive|performance|powersave)\s/.test(text)
          ? DEVFREQ_ROW.exec(text)
          : null;
      const user = users && USER_ROW.exec(text);
      if (user) return !!users?.push({ device: user[1], id: user[2] });
      users = clock ? (clock[4] ? [{ device: clock[4], id: clock[5] }] : []) : undefined;
      if (clock && users)
        clocks.set(clock[1], { kind: 'clock', name: clock[1], users, times: [], values: [Number(clock[2])] });
      else if (device)
        devices.set(device[1], { kind: 'devfreq', device: device[1], times: [], values: [Number(device[2])] });
      else if (table && /\s\d+\s+\d/.test(text))
        notices.push({ level: 'warning', text: 'This row of clocks is damaged, and was skipped.', file, line: number });
      else {
        table = undefined;
        return false;
      }
      return true;
    },
    finish: () => [
      ...asMeasurements([...devices.values()], 'a devfreq_summary', file),
      ...asMeasurements([...clocks.values()], 'a clk_summary', file),
    ],
  };
};

/** `devfreq_summary` and `clk_summary` of debugfs. */
export const clocks: Format<MeasurementsPart> = { lines: readLines };
