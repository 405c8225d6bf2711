import { expect, test } from 'vitest';
import { filesOf } from '../testing/kernel.ts';
import { applyPatches } from './patch.ts';

const PATH = 'drivers/interconnect/a.c';
const HEADER = `--- a/${PATH}\n+++ b/${PATH}\n@@ -1,2 +1,2 @@\n`;
const DIFF = `${HEADER} a = 1;\n-b = 2;\n+b = "é";\n`;
const mail = (head, body) => `From 1234 Mon Sep 17 00:00:00 2001\nSubject: [PATCH] b\n${head}\n\n${body}`;
const applied = async (text) => [...(await applyPatches(text, 'p', filesOf({ [PATH]: 'a = 1;\nb = 2;\n' })))];
const base64 = (text) => Buffer.from(text).toString('base64');

test.each([
  ['a bare diff', DIFF],
  ['base64', mail('Content-Transfer-Encoding: base64', base64(DIFF.replaceAll('\n', '\r\n')))],
  ['base64 of a patch type', mail('Content-Type: text/x-patch\nContent-Transfer-Encoding: base64', base64(DIFF))],
  [
    'quoted-printable',
    mail('Content-Transfer-Encoding: quoted-printable', `${HEADER} a =3D 1;\n-b =3D=\n 2;\n+b =3D "=C3=A9";\n`),
  ],
])('%s is applied', async (_, text) => {
  expect(await applied(text)).toEqual([[PATH, 'a = 1;\nb = "é";\n']]);
});

test.each([
  ['copy', [['drivers/b.c', 'a = 1;\nb = 2;\n']]],
  [
    'rename',
    [
      [PATH, undefined],
      ['drivers/b.c', 'a = 1;\nb = 2;\n'],
    ],
  ],
])('a %s needs no hunk', async (verb, changes) => {
  expect(await applied(`diff --git a/x b/y\n${verb} from ${PATH}\n${verb} to drivers/b.c\n`)).toEqual(changes);
});

test.each([
  [`${HEADER} a = 1;`, 'cut short'],
  [DIFF.replace(`b/${PATH}`, 'b/../x.c'), 'outside the tree: b/../x.c'],
  [DIFF.replace('-b = 2', '-b = 3'), 'its hunk at line 1'],
])('a patch that cannot be used says why (%#)', (text, cause) => expect(applied(text)).rejects.toThrow(cause));
