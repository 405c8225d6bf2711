import type { Format, LineReaderFactory } from '../../common/format.ts';
import { asMeasurements, type MeasurementsPart, type RawGauge } from '../../common/meters.ts';

const DEVFREQ_HEADER = /^\s*dev(?:_name)?\s+(?:dev\s+)?parent_dev\s+governor\s/;
/** It ends in the polling interval, then the present, the lowest and the highest frequency. */
const DEVFREQ_ROW = /^\s*(\S+)\s+(?:\S+\s+){1,3}?[a-z][\w-]*\s+\d+\s+(\d+)\s+\d+\s+-?\d+$/;
const CLOCK_HEADER = /^\s*enable\s+prepare\s+protect\b|^\s*clock\s+count\s+count\s+count\s+rate\b/;
/** Three counts, the rate, the accuracy and the phase; then whatever the kernel's version adds. */
const CLOCK_ROW =
  /^\s*(\S+)\s+\d+\s+\d+\s+\d+\s+(\d+)\s+\d+\s+(?:-+|\d+)(?:\s+\d+)?(?:\s+[YN?])?(?:\s+(\S+)\s+(\S+))?$/;
const USER_ROW = /^\s+(\S+)\s+(\S+)$/;
const RULE = /^[-\s]{8,}$/;
const HARDWARE_ENABLE = / [YN?](?: |$)/;
const GOVERNOR = /\s(?:userspace|simple_ondemand|passive|performance|powersave)\s/;

const readLines: LineReaderFactory<MeasurementsPart> = (file, notices) => {
  const devices = new Map<string, RawGauge>();
  const clocks = new Map<string, RawGauge>();
  let table: 'devfreq' | 'clocks' | undefined;
  /** Of the last clock, whose further users have a row each. */
  let users: { device: string; id: string }[] | undefined;
  return {
    take({ text, number, isBreak }) {
      if (isBreak) table = undefined;
      let isHeader = true;
      if (DEVFREQ_HEADER.test(text)) table = 'devfreq';
      else if (CLOCK_HEADER.test(text)) table = 'clocks';
      else isHeader = false;
      if (isHeader || (table && RULE.test(text))) return true;
      const user = users && USER_ROW.exec(text);
      if (user) {
        users?.push({ device: user[1], id: user[2] });
        return true;
      }
      users = undefined;
      // What grep leaves has no header, but the Y or N of a clock's row and a governor's name are telling.
      const clock = (table === 'clocks' || HARDWARE_ENABLE.test(text)) && CLOCK_ROW.exec(text);
      const device = (table === 'devfreq' || GOVERNOR.test(text)) && DEVFREQ_ROW.exec(text);
      if (clock) {
        const [, name, rate, firstUser, id] = clock;
        users = firstUser ? [{ device: firstUser, id }] : [];
        clocks.set(name, { kind: 'clock', name, users, times: [], values: [Number(rate)] });
      } else if (device)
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
