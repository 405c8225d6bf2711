const CLOCK = String.raw`\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?`;
const DATE = String.raw`(?:(?:\p{L}{2,4}\.? )?\p{L}{3,5}\.? {0,2}\d{1,2} |(?:\p{L}{3} )?\d{4}-\d\d-\d\d[T ])${CLOCK}(?:Z|[+-]\d\d:?\d\d| \d{4}| [A-Z]{3,4}(?= \S+ kernel:))?`;

/** What programs put before a kernel message. Each may stand before any other. */
const PREFIXES = [
  // dmesg: seconds, with -d's difference, and -H's; the level of -r and -x; /dev/kmsg; the caller.
  String.raw`\[ *\+?\d+\.\d+(?: *< *\d+\.\d+>)?\]|\[ *< *\d+\.\d+>\]|<\d{1,3}>|[a-z]+\d? *:[a-z]+ *:(?= )|\d{1,3},\d+,\d+,[-c+][^;]{0,40};|\[ *[TC]\d+\]`,
  // logcat in its threadtime, time and brief forms, where the tag is the start of the message.
  String.raw`(?:\d{4}-)?\d\d-\d\d ${CLOCK}(?: +\w+){2,3} [VDIWEF](?: (?:kernel)? *:)?(?= )|(?:\d\d-\d\d ${CLOCK} )?[VDIWEF]/(?=.{0,80}\( *\d+\):)`,
  // dmesg -T and -H, a serial logger, syslog, journalctl and logread.
  String.raw`\[(?:${DATE}|${CLOCK})(?: *< *\d+\.\d+>)?\]|${DATE}(?= )|\d{10}\.\d{6}(?= \S+ kernel:)|(?:\S+ )?(?:kern\.\w+ )?kernel:`,
];

const PREFIX = new RegExp(` {0,4}(?:${PREFIXES.join('|')}) ?`, 'uy');
const SECONDS = /^ *\[ *(\d+\.\d+)/;
const MOST_PREFIXES = 6;

interface Logged {
  text: string;
  /** Since boot, where a prefix gives it. */
  seconds?: number;
}

function fromJournal(line: string): Logged | undefined {
  try {
    const entry = JSON.parse(line.replace(/,$/, '')) as Record<string, unknown>;
    const stamp = Number(entry._SOURCE_MONOTONIC_TIMESTAMP ?? entry.__MONOTONIC_TIMESTAMP);
    return typeof entry.MESSAGE === 'string' ? { text: entry.MESSAGE, seconds: stamp / 1e6 || undefined } : undefined;
  } catch {
    return undefined;
  }
}

/** The message of a line of some log; undefined for any other line. */
export function withoutLogPrefix(line: string): Logged | undefined {
  if (line.startsWith('{') && line.includes('"MESSAGE"')) return fromJournal(line);
  // Every prefix has one of these, and the rows of a large summary have none.
  if (!/[:[<;]/.test(line)) return undefined;
  let end = 0;
  let seconds: number | undefined;
  let isTagged = false;
  for (let count = 0; count < MOST_PREFIXES; count++) {
    PREFIX.lastIndex = end;
    const prefix = PREFIX.exec(line)?.[0];
    if (!prefix) break;
    end += prefix.length;
    const stamp = SECONDS.exec(prefix);
    if (stamp) seconds = Number(stamp[1]);
    isTagged ||= prefix.trimEnd().endsWith('/');
  }
  if (!end) return undefined;
  const message = line.slice(end);
  if (!isTagged) return { text: message, seconds };
  // logcat puts a process id after the tag, and the kernel's own prefix may follow.
  const text = message.replace(/ *\( *\d+\):/, ':').replace(/^(?:kernel)?: /, '');
  const inner = text === message ? undefined : withoutLogPrefix(text);
  return inner ?? { text, seconds };
}
