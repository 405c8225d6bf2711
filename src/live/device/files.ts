import type { Reply } from './link.ts';

const TEXTS = [
  'interconnect_graph',
  'interconnect_summary',
  'cmd-db',
  'dmesg',
  'devices_deferred',
  'devfreq_summary',
  'clk_summary',
];

/** The device tree comes as text, since a shell cannot hold every byte, and adb on Windows changes line ends. */
function fileOf(section: string, text: string): [name: string, content: Buffer] | undefined {
  if (section === 'board.dtb base64') return ['board.dtb', Buffer.from(text, 'base64')];
  if (section === 'board.dtb hex') return ['board.dtb', Buffer.from(text.replace(/\s/g, ''), 'hex')];
  return TEXTS.includes(section) ? [section, Buffer.from(text)] : undefined;
}

/** The files in some answers, without those that the device lacks. */
export function filesIn(...replies: Reply[]): Map<string, Buffer> {
  const sections = replies.flatMap((reply) => [...reply]).filter(([, text]) => text.trim());
  return new Map(sections.map(([section, text]) => fileOf(section, text)).filter((file) => file !== undefined));
}
