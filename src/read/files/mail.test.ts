import { gzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { compileDts, tar } from '../../testing/binary.ts';
import { file, fixture, noticesOf, open, openAll } from '../../testing/helpers.ts';
import { mailText } from './mail.ts';

const [SUMMARY, GRAPH] = ['summary', 'graph'].map((name) => fixture(`sm8550/interconnect_${name}`));
const BOTH = `${SUMMARY}${GRAPH}\n`;

const FROM_LINE = 'From 0123abc Mon Sep 17 00:00:00 2001\n';
const HEADER = 'Received: from a\n\tby b\nFrom: A <a@example.org>\nSubject: votes\nMIME-Version: 1.0\n';
const QUOTED = 'Content-Transfer-Encoding: quoted-printable\n';
const BASE64 = 'Content-Transfer-Encoding: base64\n';

const quote = (text) =>
  text
    .replace(/[^\n\t -<>-~]|[ \t]$/gmu, (char) => Buffer.from(char).toString('hex').toUpperCase().replace(/../g, '=$&'))
    .replace(/(?:=..|[^=\n]){24}(?=.)/g, '$&=\n');
const quoted = (text) => `${QUOTED}\n${quote(text)}`;
const base64 = (content) => `${BASE64}\n${Buffer.from(content).toString('base64').replace(/.{76}/g, '$&\n')}\n`;
const attached = (name, part) => `Content-Disposition: attachment; filename="${name}"\n${part}`;
const multipart = (kind, ...parts) =>
  `${HEADER}Content-Type: multipart/${kind};\n boundary="=_b"\n\n${parts.map((part) => `--=_b\n${part}\n`).join('')}--=_b--\n`;

const contentOf = ({ providers, paths, scenarios }) => ({ providers, paths, scenarios });

test.each([
  ['quoted-printable', HEADER + quoted(BOTH)],
  ['quoted-printable, with CRLF', (HEADER + quoted(BOTH)).replaceAll('\n', '\r\n')],
  ['quoted-printable, saved as UTF-16', Buffer.from(`\ufeff${HEADER}${quoted(BOTH)}`, 'utf16le')],
  ['after a sentence like the start of a mail', `${HEADER}${QUOTED}\nFrom a boot in 2024\n${quote(BOTH)}`],
  ['under a field with an underscore', `session_id: 1\n${HEADER}${base64(BOTH)}`],
  ['base64', FROM_LINE + HEADER + base64(BOTH.replaceAll('\n', '\r\n'))],
  ['already decoded under its header', `${HEADER}${BASE64}\n${BOTH}`],
  [
    'as text and as HTML',
    multipart('alternative', quoted(BOTH), `Content-Type: text/html\n${quoted(`<pre>\n${BOTH}`)}`),
  ],
  ['partly attached', multipart('mixed', quoted(SUMMARY), attached('graph', base64(GRAPH)))],
  ['with one part plain', multipart('mixed', `\n${GRAPH}`, attached('summary', quoted(SUMMARY)))],
  ['partly pasted after the mail', multipart('mixed', quoted(SUMMARY)) + GRAPH],
  ['attached without encoding', multipart('mixed', '\nHello', attached('both', `\n${BOTH}`))],
  [
    'attached as a .tar.gz',
    multipart('mixed', '\nHello', attached('a.tgz', base64(gzipSync(tar({ a: SUMMARY, b: GRAPH }))))),
  ],
  ['in two mails of a mailbox', `${FROM_LINE}${HEADER}${quoted(SUMMARY)}\n${FROM_LINE}${HEADER}\n${GRAPH}`],
  ['a fragment under the line of its encoding', QUOTED + quote(BOTH)],
  ['a fragment after other text', `Have a look:\n\n--b\n${quoted(BOTH)}`],
])('a mailed capture, %s, reads as the clean text', async (_, mail) => {
  expect(contentOf(await open(file(mail)))).toEqual(contentOf(await open(file(BOTH))));
});

test('the indented lines of a trace are not taken for the header above them', async () => {
  const call = (seconds) =>
    [
      'icc_set_bw: path=a-b dev=d node=b avg_bw=10 peak_bw=20 agg_avg=10 agg_peak=20',
      'icc_set_bw_end: path=a-b dev=d ret=0',
    ]
      .map((event) => `  kworker-9 [000] ..... ${seconds}.000000: ${event}\n`)
      .join('');
  const { trace } = await openAll(file(QUOTED + quote(`${call(1)}\n${call(2)}`).replaceAll('=\n', '')));
  expect([...trace.times]).toEqual([1, 2]);
});

test('a binary attachment keeps its bytes', async () => {
  const blob = compileDts(fixture('design/acme.dts'));
  const mailed = await open(file(multipart('mixed', '\nHello', attached('acme.dtb', base64(blob)))));
  expect(contentOf(mailed)).toEqual(contentOf(await open(file(blob))));
});

test('lines are those of the file, unless the message says that it was decoded', async () => {
  const body = ' node tag avg peak\nebi  4294967296  1\n';
  await expect(open(file(`${HEADER}\n${body}`, 'm.eml'))).rejects.toThrow('m.eml:8: 4294967296 does not fit');
  await expect(open(file(HEADER + base64(body), 'm.eml'))).rejects.toThrow('m.eml (decoded):2: 4294967296');
  expect(noticesOf(await open(file(`${HEADER}\n${SUMMARY}`)))).toContain('Skipped lines 1-5:');
});

test('the fault of an attachment is told, and not that of the greeting', async () => {
  const mail = multipart('mixed', '\nHello', attached('trace.dat', base64(Buffer.from('\x17\x08\x44tracing\0\0\0\0'))));
  await expect(open(file(mail, 'm.eml'))).rejects.toThrow('m.eml/trace.dat: This is a binary trace.dat.');
});

test('the fault of a capture in the body is told, and not that of the signature', async () => {
  const signature = attached('signature.asc', '\n-----BEGIN PGP SIGNATURE-----');
  const mail = multipart('signed', quoted(' node tag avg peak\nebi  4294967296  1\n'), signature);
  await expect(open(file(mail, 'm.eml'))).rejects.toThrow('m.eml (decoded):2: 4294967296 does not fit');
});

test('a mail that nests without end is refused', async () => {
  const levels = Array.from({ length: 300 }, (_, i) => `Content-Type: multipart/mixed; boundary=b${i}\n\n--b${i}\n`);
  await expect(open(file(levels.join('') + quoted(SUMMARY)))).rejects.toThrow('This mail cannot be read');
});

const PATCH = 'Thanks, Zoë\n---\n--- a/x\n+++ b/x\n@@ -1,2 +1,2 @@\n \n-\ta=10; \n+\ta=3D;\n';

test.each([
  ['quoted-printable', FROM_LINE + HEADER + quoted(PATCH)],
  ['base64', HEADER + base64(PATCH.replaceAll('\n', '\r\n'))],
  ['attached', multipart('mixed', '\n', attached('x.patch', base64(PATCH)))],
])('a patch that is %s is decoded', async (_, mail) => {
  expect((await mailText(mail, 'm')).trimStart()).toBe(PATCH);
});

test.each([
  PATCH,
  `${FROM_LINE}${HEADER}Content-Transfer-Encoding: 8bit\n\n${PATCH}`,
  `${HEADER}\nIts message quotes a header:\n${QUOTED}\n${PATCH}`,
])('a patch that is not encoded stays as it is (%#)', async (mail) => {
  expect(await mailText(mail, 'm')).toBe(mail);
});
