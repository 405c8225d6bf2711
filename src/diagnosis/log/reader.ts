import type { LogEntry } from '../../workspace/index.ts';
import type { Format, Line, LineReaderFactory } from '../../read/index.ts';

export interface LogPart {
  kind: 'dmesg';
  file: string;
  log: LogEntry[];
  soc?: string;
  /** The kernel's version. */
  version?: string;
}

const FROM_DEVICE = /^(\S+) (\S+): (.+)$/;
const PENDING = /^sync_state\(\) pending due to (\S+)/;
const PROVIDER = /qnoc|interconnect|\bicc|[-_]icc|osm-l3|imx-bus|exynos-bus|tegra\d*-e?mc|msm8996-cbf/;
const ICC_ERROR =
  /\b(?:of_|devm_of_)?icc_\w+(?:\(\))?(?::| failed)|error finding (?:src|dst) node|could not find RPMh address|command db (?:read error|missing)|qcom_icc_rpm_smd_send \w+ \d+ error|Error sending \w+ RPMH requests|invalid ICC client ID/;
const MENTIONS_ICC =
  /interconnect|(?<![a-z])icc(?![a-z])|bus (?:vote|bandwidth)|\b(?:bw|bandwidth) vot|set bandwidth|(?:usb-ddr|apps-usb) path/i;
const DEVICE = /^(?:[\da-f]{4,}\.[\w.,:@-]+|soc(?:@0)?:[\w.,:@-]+)$/;
const DEFERRED_ROW = /^([\w.,:@+-]+)(?:\s+(.+))?$/;
const DEFERRAL_REASON = /wait for supplier|supplier \S+ not ready/;
const SOUNDS_BAD = /fail|error|unable|invalid|cannot|can't|could not|couldn't|timed out/i;

/** A row of debugfs' devices_deferred: a device, a tab, and why it waits if anything said so. */
function deferredRow({ text, endsInTab }: Line, inList: boolean): Pick<LogEntry, 'device' | 'detail'> | undefined {
  const [, device, reason = ''] = DEFERRED_ROW.exec(text.trim()) ?? [];
  if (!device || device.endsWith(':') || /^[\d\s]+$/.test(reason)) return undefined;
  const hasTab = endsInTab || text[device.length] === '\t';
  const fits =
    (inList && (hasTab || !reason || /^\S+: /.test(reason))) ||
    (DEVICE.test(device) && hasTab) ||
    (DEFERRAL_REASON.test(reason) && !reason.includes(`deferred probe`));
  return fits ? { device, detail: `deferred probe pending${reason && `: ${reason}`}` } : undefined;
}

const readLines: LineReaderFactory<LogPart> = (file) => {
  const log: LogEntry[] = [];
  let soc: string | undefined;
  let version: string | undefined;
  let taken = 0;
  let inList = /devices_deferred/.test(file);
  return {
    take(whole) {
      const { text, number: line, isBreak, isLogged } = whole;
      if (isBreak) inList = text.includes('devices_deferred');
      // A summary that was printed through the console has time stamps too.
      if (
        isBreak ||
        (/\s\d+\s+\d+$/.test(text.slice(-40)) && /\s{2}\d/.test(text)) ||
        /\savg\s+peak$|^-+$|Enabled interconnect votes/.test(text)
      )
        return false;
      const message = text.trim();
      const [, driver = '', device = '', detail = message] = FROM_DEVICE.exec(message) ?? [];
      const blocker = PENDING.exec(detail)?.[1];
      const deferred = isLogged ? undefined : deferredRow(whole, inList);
      soc ??= /^qnoc-(\w+)/.exec(driver)?.[1];
      const banner = /^Linux version (\d+\.\d+\S{0,60}) \(/.exec(message)?.[1];
      if (banner) version = banner;
      else if (deferred) log.push({ kind: 'deferred', ...deferred, file, line });
      else if (blocker) {
        if (PROVIDER.test(`${driver} ${device}`))
          log.push({ kind: 'sync-pending', device, detail: blocker, file, line });
      } else if (detail.startsWith('deferred probe pending'))
        log.push({ kind: 'deferred', device, detail, file, line });
      else if (
        ICC_ERROR.test(detail) ||
        ((isLogged || DEVICE.test(device)) && MENTIONS_ICC.test(message) && SOUNDS_BAD.test(detail))
      )
        log.push({ kind: 'error', device, detail, file, line });
      else if (!isLogged && !/^-+ beginning of |^-- (?:Logs|Journal|Boot) /.test(message)) return false;
      inList ||= !!deferred;
      taken++;
      return true;
    },
    finish: () => (taken ? [{ kind: 'dmesg', file, log, soc, version }] : []),
  };
};

/** The lines of the kernel log that bear on interconnects, and the list of deferred devices. */
export const kernelLog: Format<LogPart> = { lines: readLines };
