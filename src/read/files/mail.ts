import { InputError, messageOf } from '../../workspace/index.ts';
import { decodeText, isBinary, streamDecoder } from '../common/decode.ts';
import type { Member } from './archives.ts';

export interface Mail {
  body: string;
  attachments: Member[];
}

const ENCODED = /^Content-Transfer-Encoding:[ \t]*(?:quoted-printable|base64)/im;
const QUOTED_PRINTABLE = /^Content-Transfer-Encoding:[ \t]*quoted-printable/im;
const MULTIPART = /^Content-Type:\s*multipart\//im;
const BASE64_LINE = /^\s*[A-Za-z\d+/=]+[ \t]*(?:\n|$)/;
/** A sender and a date, above a header. A sentence may start with "From" and end in a year too. */
const BEFORE_EACH_MAIL = /(?=^From \S+ .{0,40}\d\d:\d\d.{0,20}\d{4}\n[\w-]+:)/m;
/** A field, or its next line. A bare trace event looks like one. */
const HEADER_LINE = /^(?:(?!icc_)[a-z][\w.-]*:|[ \t])/i;
/** Rows of a capture directly under the line of the encoding. They are indented, so they would pass for more of its value. */
const ROWS_UNDER_ENCODING = /^Content-Transfer-Encoding:.*\n[ \t]/im;

export const namesMailEncoding = (head: Uint8Array): boolean =>
  !isBinary(head) && ENCODED.test(streamDecoder(head)(head));

async function parse(text: string, file: string): Promise<Mail> {
  const { default: PostalMime } = await import('postal-mime');
  const mail = await PostalMime.parse(text).catch((error: unknown) => {
    throw new InputError(`This mail cannot be read: ${messageOf(error)}.`, {
      file,
      advice: 'Save its text or its attachment, and open that.',
    });
  });
  return {
    body: mail.text ?? mail.html ?? '',
    attachments: mail.attachments.map(({ filename, content }, i) => ({
      name: filename ?? `attachment ${i + 1}`,
      bytes: new Uint8Array(content as ArrayBuffer),
    })),
  };
}

/** Whether text starts with a header, by which its body or one of its parts is encoded. */
function isEncodedMail(text: string): boolean {
  const end = text.indexOf('\n\n');
  if (end < 0) return false;
  const header = text.slice(0, end);
  if (ROWS_UNDER_ENCODING.test(header) || !header.split('\n').every((line) => HEADER_LINE.test(line))) return false;
  if (MULTIPART.test(header)) return ENCODED.test(text);
  // A mail program shows the header of base64 above the text that it has decoded.
  return QUOTED_PRINTABLE.test(header) || (ENCODED.test(header) && BASE64_LINE.test(text.slice(end)));
}

/** A mail program ignores this, but in a paste it may be the next file. */
function afterLastPart(message: string): string {
  const boundary = /\bboundary="?([^";\n]+)/i.exec(message.slice(0, message.indexOf('\n\n')))?.[1];
  return boundary ? (message.split(`\n--${boundary}--`).at(1) ?? '') : '';
}

async function decodeWhole(text: string, file: string): Promise<Mail | undefined> {
  const message = text.trimStart().replace(/^From .*\n/, '');
  if (!isEncodedMail(message)) return undefined;
  const mail = await parse(message, file);
  return mail.body || mail.attachments.length ? { ...mail, body: mail.body + afterLastPart(message) } : undefined;
}

/** A piece of a mail's source has no header to tell where the encoding starts, so all of it is decoded. */
const decodeFragment = async (text: string, file: string): Promise<Mail | undefined> =>
  QUOTED_PRINTABLE.test(text) ? parse(`Content-Transfer-Encoding: quoted-printable\n\n${text}`, file) : undefined;

/** What a saved mail, a piece of one or a mailbox holds. Undefined if none of it is encoded. */
export async function unpackMail(text: string, file: string): Promise<Mail | undefined> {
  const mails: Mail[] = [];
  let isEncoded = false;
  for (const source of text.split(BEFORE_EACH_MAIL)) {
    const decoded = (await decodeWhole(source, file)) ?? (await decodeFragment(source, file));
    if (decoded) isEncoded = true;
    mails.push(decoded ?? { body: source, attachments: [] });
  }
  if (!isEncoded) return undefined;
  return { body: mails.map(({ body }) => body).join('\n'), attachments: mails.flatMap((mail) => mail.attachments) };
}

/** The body and the attached texts of one mail. One that is not encoded comes back as it is. */
export async function mailText(text: string, file: string): Promise<string> {
  const mail = await decodeWhole(text, file);
  if (!mail) return text;
  const attached = mail.attachments.filter(({ bytes }) => !isBinary(bytes)).map(({ bytes }) => decodeText(bytes).text);
  return [mail.body.replaceAll('\r\n', '\n'), ...attached].join('\n');
}
