import type { LogEntry } from '../../workspace/schema.ts';
import type { LineReaderFactory } from '../text/reader.ts';

/** The time, level and caller prefixes of dmesg, the journal and logcat. */
const PREFIX =
  /^\s*(?:<\d+>)?(?:\[\s*\d+\.\d+\](?:\[\s*[TC]\d+\])?|\[\w{3} \w{3} [\d :]+\]|\w{3} [\d :]{11} \S+ kernel:|[\d-]+ [\d:.]+ +\d+ +\d+ [A-Z] +:) ?/;
const FROM_DEVICE = /^(\S+) (\S+): (.+)$/;
const PENDING = /^sync_state\(\) pending due to (\S+)/;
const PROVIDER = /qnoc|interconnect|\bicc|[-_]icc|osm-l3|imx-bus|exynos-bus|tegra\d*-e?mc|msm8996-cbf/;
const ICC_ERROR =
  /\b(?:of_|devm_of_)?icc_\w+(?:\(\))?(?::| failed)|error finding (?:src|dst) node|could not find RPMh address|command db (?:read error|missing)/;
const MENTIONS_ICC = /interconnect|\bicc\b|_icc_/i;
const SOUNDS_BAD = /fail|error|unable|invalid|cannot|can't|could not|couldn't|timed out/i;

/** The lines of the kernel log that bear on interconnects. */
export const dmesgReader: LineReaderFactory = (file) => {
  const log: LogEntry[] = [];
  let soc: string | undefined;
  let stamped = 0;
  return {
    take({ text, number: line, isBreak }) {
      if (!text.includes(':') && !text.includes(']') && !text.includes('icc_')) return false;
      const prefix = PREFIX.exec(text)?.[0];
      const message = text.slice(prefix?.length ?? 0).trim();
      const [, driver = '', device = '', detail = message] = FROM_DEVICE.exec(message) ?? [];
      const blocker = PENDING.exec(detail)?.[1];
      // A summary that was printed through the console has time stamps too.
      if (isBreak || /\s{2}\d+\s+\d+$|\savg\s+peak$|^-+$/.test(message)) return false;
      soc ??= /^qnoc-(\w+)/.exec(driver)?.[1];
      if (blocker) {
        if (PROVIDER.test(`${driver} ${device}`))
          log.push({ kind: 'sync-pending', device, detail: blocker, file, line });
      } else if (detail.startsWith('deferred probe pending'))
        log.push({ kind: 'deferred', device, detail, file, line });
      else if (ICC_ERROR.test(detail) || (prefix && MENTIONS_ICC.test(message) && SOUNDS_BAD.test(detail)))
        log.push({ kind: 'error', device, detail, file, line });
      else if (!prefix) return false;
      stamped++;
      return true;
    },
    finish: () => (stamped ? [{ kind: 'dmesg', file, log, soc }] : []),
  };
};
