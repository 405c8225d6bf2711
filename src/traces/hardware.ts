import { BUCKETS, type Bucket } from '../core/index.ts';
import { remember } from '../workspace/index.ts';
import { withoutLogPrefix, type RawGauge, type RawMeter } from '../read/index.ts';
import { stampIn } from './event.ts';

const START = /(qcom_bwmon_update|rpmh_send_msg|bcm_voter_commit):\s/;
const NUMBER = String.raw`(0x[\da-f]{1,8}|\d{1,10})(?=\s|$)`;
const MONITOR = new RegExp(String.raw`^name=(\S+) meas_kbps=${NUMBER}.* up_kbps=`);
/** Older kernels leave the state out. */
const MESSAGE = new RegExp(
  String.raw`^(\S+): tcs\(m\): \d+ (?:\[(active|wake|sleep)\] )?cmd\(n\): \d+ msgid: \w+ addr: ${NUMBER} data: ${NUMBER} complete`,
);
const COMMIT = new RegExp(
  String.raw`^RPMH_(ACTIVE|WAKE|SLEEP)\w*_STATE cmd_addr=${NUMBER} cmd_data=${NUMBER} cmd_wait`,
);

/** The other addresses are those of regulators and power rails. */
const isBcm = (address: number): boolean => ((address >> 16) & 7) === 5;

const stateNamed = (name?: string): Bucket | undefined => BUCKETS.find((bucket) => bucket === name?.toLowerCase());

function readFields(event: string, fields: string): { meter: RawMeter; value: number } | undefined {
  if (event === 'qcom_bwmon_update') {
    const found = MONITOR.exec(fields);
    return found ? { meter: { kind: 'monitor', device: found[1] }, value: Number(found[2]) } : undefined;
  }
  const [message, commit] = [MESSAGE.exec(fields), COMMIT.exec(fields)];
  const [state, address, word] = message?.slice(2) ?? commit?.slice(1) ?? [];
  return word
    ? {
        meter: { kind: 'word', address: Number(address), state: stateNamed(state), sender: message?.[1] },
        value: Number(word),
      }
    : undefined;
}

/** The events of Qualcomm's bandwidth monitors, and the words that Linux sends to RPMh. */
export class HardwareEvents {
  count = 0;
  private readonly gauges = new Map<string, RawGauge>();

  /** Undefined for a line of another kind, and false for a damaged one. `seconds` is the time that a log gave it. */
  take(text: string, seconds?: number): boolean | undefined {
    const start = START.exec(text);
    if (!start) return undefined;
    const found = readFields(
      start[1],
      text
        .slice(start.index + start[0].length)
        .trim()
        .replace(/\s+/g, ' '),
    );
    if (!found) return false;
    const { meter, value } = found;
    this.count++;
    if (meter.kind === 'word' && !isBcm(meter.address)) return true;
    const before = text.slice(0, start.index).replace(/(?:icc_bwmon|rpmh|interconnect_qcom):$/, '');
    const time = stampIn(before)?.time ?? seconds ?? withoutLogPrefix(before)?.seconds;
    const key = JSON.stringify(meter);
    // Parsing copies the names, which would otherwise keep a whole chunk of the file alive.
    const gauge = remember(this.gauges, key, () => ({ ...(JSON.parse(key) as RawMeter), times: [], values: [] }));
    if (time === undefined) Object.assign(gauge, { times: [], values: [] });
    else if (gauge.times.length < gauge.values.length) gauge.values = [];
    if (time !== undefined) gauge.times.push(time);
    gauge.values.push(value);
    return true;
  }

  /** Those taken since the last call. */
  drain(): RawGauge[] {
    const gauges = [...this.gauges.values()];
    this.gauges.clear();
    return gauges;
  }
}
