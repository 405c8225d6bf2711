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

/** Bits 16 to 18 of an address tell its kind. The others are regulators and power rails. */
const BCM_KIND = 5;
const isBcm = (address: number): boolean => ((address >> 16) & 0b111) === BCM_KIND;

const stateNamed = (name?: string): Bucket | undefined => BUCKETS.find((bucket) => bucket === name?.toLowerCase());

function readFields(event: string, fields: string): { meter: RawMeter; value: number } | undefined {
  if (event === 'qcom_bwmon_update') {
    const match = MONITOR.exec(fields);
    return match ? { meter: { kind: 'monitor', device: match[1] }, value: Number(match[2]) } : undefined;
  }
  const message = MESSAGE.exec(fields);
  const [state, address, word] = message?.slice(2) ?? COMMIT.exec(fields)?.slice(1) ?? [];
  if (!word) return undefined;
  return {
    meter: { kind: 'word', address: Number(address), state: stateNamed(state), sender: message?.[1] },
    value: Number(word),
  };
}

/** Readings with no time have no order, so such a one stands alone, until the next replaces it. */
function addReading(gauge: RawGauge, value: number, time?: number): void {
  if (time === undefined || gauge.times.length < gauge.values.length) {
    gauge.times = [];
    gauge.values = [];
  }
  if (time !== undefined) gauge.times.push(time);
  gauge.values.push(value);
}

/** The events of Qualcomm's bandwidth monitors, and the words that Linux sends to RPMh. */
export class HardwareEvents {
  count = 0;
  private readonly gauges = new Map<string, RawGauge>();

  /** Undefined for a line of another kind, and false for a damaged one. `seconds` is the time that a log gave it. */
  take(text: string, seconds?: number): boolean | undefined {
    const start = START.exec(text);
    if (!start) return undefined;
    const [opening, event] = start;
    const fields = text.slice(start.index + opening.length).trim();
    const reading = readFields(event, fields.replace(/\s+/g, ' '));
    if (!reading) return false;
    const { meter, value } = reading;
    this.count++;
    if (meter.kind === 'word' && !isBcm(meter.address)) return true;
    const before = text.slice(0, start.index).replace(/(?:icc_bwmon|rpmh|interconnect_qcom):$/, '');
    const time = stampIn(before)?.time ?? seconds ?? withoutLogPrefix(before)?.seconds;
    const key = JSON.stringify(meter);
    // Parsing copies the names, which would otherwise keep a whole chunk of the file alive.
    const gauge = remember(this.gauges, key, () => ({ ...(JSON.parse(key) as RawMeter), times: [], values: [] }));
    addReading(gauge, value, time);
    return true;
  }

  /** Those taken since the last call. */
  drain(): RawGauge[] {
    const gauges = [...this.gauges.values()];
    this.gauges.clear();
    return gauges;
  }
}
