import type { LogEntry } from '../../workspace/index.ts';
import type { Format, Line, LineReaderFactory } from '../../read/index.ts';
import { knownLine } from './known-lines.ts';

export interface LogPart {
  kind: 'dmesg';
  file: string;
  log: LogEntry[];
  soc?: string;
  /** The kernel's version. */
  version?: string;
}

const FROM_DEVICE = /^(\S+) (\S+): (.+)$/;
const PROVIDER = /qnoc|interconnect|\bicc|[-_]icc|osm-l3|imx-bus|exynos-bus|tegra\d*-e?mc|msm8996-cbf/;
const MENTIONS_ICC =
  /interconnect|(?<![a-z])icc(?![a-z])|bus (?:vote|bandwidth)|\b(?:bw|bandwidth) vot|set bandwidth|(?:usb-ddr|apps-usb) path/i;
const DEVICE = /^(?:[\da-f]{4,}\.[\w.,:@-]+|soc(?:@0)?:[\w.,:@-]+)$/;
const DEFERRED_ROW = /^([\w.,:@+-]+)(?:\s+(.+))?$/;
const DEFERRAL_REASON = /wait for supplier|supplier \S+ not ready/;
const JOURNAL_HEADING = /^-+ beginning of |^-- (?:Logs|Journal|Boot) /;
const SOUNDS_BAD = /fail|error|unable|invalid|cannot|can't|could not|couldn't|timed out/i;

type Entry = Pick<LogEntry, 'kind' | 'device' | 'detail'>;

/** A row of debugfs' devices_deferred: a device, a tab, and why it waits if anything said so. */
function deferredRow({ text, endsInTab, isLogged }: Line, inList: boolean): Entry | undefined {
  if (isLogged) return undefined;
  const [, device, reason = ''] = DEFERRED_ROW.exec(text.trim()) ?? [];
  if (!device || device.endsWith(':') || /^[\d\s]+$/.test(reason)) return undefined;
  const hasTab = endsInTab || text[device.length] === '\t';
  const fits =
    (inList && (hasTab || !reason || /^\S+: /.test(reason))) ||
    (DEVICE.test(device) && hasTab) ||
    (DEFERRAL_REASON.test(reason) && !reason.includes('deferred probe'));
  return fits ? { kind: 'deferred', device, detail: `deferred probe pending${reason && `: ${reason}`}` } : undefined;
}

/** A summary that was printed through the console has time stamps too. */
function isOfSummary(text: string): boolean {
  // Only the end is searched, to keep a long line cheap.
  const endsInTwoFigures = /\s\d+\s+\d+$/.test(text.slice(-40));
  return (endsInTwoFigures && /\s{2}\d/.test(text)) || /\savg\s+peak$|^-+$|Enabled interconnect votes/.test(text);
}

/** What a line of the log says about interconnects, which is mostly nothing. Undefined for what may be no log at all. */
function entriesOf(message: string, isLogged?: boolean): Entry[] | undefined {
  const [, driver = '', device = '', detail = message] = FROM_DEVICE.exec(message) ?? [];
  const known = knownLine(detail);
  if (known?.kind === 'sync-pending') {
    const blocker = known.pattern.exec(detail)?.[1] ?? '';
    return PROVIDER.test(`${driver} ${device}`) ? [{ kind: known.kind, device, detail: blocker }] : [];
  }
  if (known?.kind) return [{ kind: known.kind, device, detail }];
  if ((isLogged || DEVICE.test(device)) && MENTIONS_ICC.test(message) && SOUNDS_BAD.test(detail))
    return [{ kind: 'error', device, detail }];
  return isLogged || JOURNAL_HEADING.test(message) ? [] : undefined;
}

const readLines: LineReaderFactory<LogPart> = (file) => {
  const log: LogEntry[] = [];
  let soc: string | undefined;
  let version: string | undefined;
  let isLog = false;
  let inList = file.includes('devices_deferred');
  return {
    take(line) {
      const { text, isBreak } = line;
      if (isBreak) inList = text.includes('devices_deferred');
      if (isBreak || isOfSummary(text)) return false;
      const message = text.trim();
      soc ??= /^qnoc-(\w+)/.exec(FROM_DEVICE.exec(message)?.[1] ?? '')?.[1];
      const banner = /^Linux version (\d+\.\d+\S{0,60}) \(/.exec(message)?.[1];
      const deferred = deferredRow(line, inList);
      if (banner) version = banner;
      else {
        const entries = deferred ? [deferred] : entriesOf(message, line.isLogged);
        if (!entries) return false;
        log.push(...entries.map((entry) => ({ ...entry, file, line: line.number })));
      }
      inList ||= !!deferred;
      isLog = true;
      return true;
    },
    finish: () => (isLog ? [{ kind: 'dmesg', file, log, soc, version }] : []),
  };
};

/** The lines of the kernel log that bear on interconnects, and the list of deferred devices. */
export const kernelLog: Format<LogPart> = { lines: readLines };
