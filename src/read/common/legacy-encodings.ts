/** The commonest syllables of Korean. Chinese text read as EUC-KR gives syllables too, but rare ones. */
const COMMON_HANGUL =
  /[가각간감값강개객거건검것게겨격결경계고공과관광교구국군그극근글금급기길김나난날남내너네넷년노녹논높뉴느는능니님다단달담당대더데도독돌동되된두드든들등디때라락란람래랙램량러럼레렉력로록롤료루류르른를름리린림립링마만많말망매머먼메면명모목무문물미민밀바반받발방배백버번범베벤변별보복본부북분불뷰브블비빛사산살삼상새색생서선설성세센셀션소속손송수순쉬스슬습승시식신실심쓰아악안알암압애액앱야약양어언얼업없었에엔여역연열영예오온와완외요용우운울움워원월웹위유육으은을음응의이인일읽임입있자작잠장재저적전절점접정제젝조존종주준중즈즉증지직진질집차참채처천철청체초촬최추축출충측치카캐캡커컨컴케코콘크클키타태터테텍토통투트특티파판패퍼페편평포폭폰표풀품프플피픽필하학한할함합항해했행향허헤현형호화확환활회효후휴히덱뎀딩밍셋싱팅핑]/g;

const share = (text: string, pattern: RegExp): number => (text.match(pattern)?.length ?? 0) / (text.length || 1);

/** The text's characters beyond ASCII, or undefined if the bytes are not valid in the encoding. */
function foreignPart(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/[\s!-~]+/g, '');
  } catch {
    return undefined;
  }
}

/** The share of two-byte characters whose bytes pass a test. */
function pairShare(bytes: Uint8Array, test: (lead: number, trail: number) => boolean): number {
  let all = 0;
  let passed = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    all++;
    if (test(bytes[at], bytes[at + 1])) passed++;
    at++;
  }
  return passed / all;
}

type Test = (text: string, bytes: Uint8Array) => boolean;

/** The share of a text that is of its script's everyday characters. A wrong decoding seldom reaches it, and rare ones leave room. */
const EVERYDAY = { japanese: 0.8, hangul: 0.8, commonHangul: 0.7, chinese: 0.85, cyrillic: 0.9, cyrillicVowels: 0.25 };
/** Other scripts read as Shift JIS give half-width katakana, which Japanese itself seldom has. */
const MOST_HALF_WIDTH = 0.2;
/** Chinese seldom passes for Korean, and never at this length. */
const SURELY_KOREAN = 3;
const SAMPLE_BYTES = 1 << 20;

const isEverydayJapanese = (lead: number): boolean => lead <= 0x98;
const isEverydayChinese = (lead: number, trail: number): boolean =>
  trail >= 0xa1 && (lead === 0xa1 || lead === 0xa3 || (lead >= 0xb0 && lead <= 0xd7));

const ENCODINGS: [string, Test][] = [
  [
    'Shift_JIS',
    (text, bytes) =>
      share(text, /[\uff61-\uff9f]/g) < MOST_HALF_WIDTH && pairShare(bytes, isEverydayJapanese) >= EVERYDAY.japanese,
  ],
  [
    'EUC-KR',
    (text) => share(text, /[가-힣]/g) >= EVERYDAY.hangul && share(text, COMMON_HANGUL) >= EVERYDAY.commonHangul,
  ],
  ['GBK', (_, bytes) => pairShare(bytes, isEverydayChinese) >= EVERYDAY.chinese],
  [
    'Windows-1251',
    (text) =>
      share(text, /[А-яЁёІіЇїЄє№«»]/g) >= EVERYDAY.cyrillic && share(text, /[аеиоуыэюяі]/gi) >= EVERYDAY.cyrillicVowels,
  ],
];

/** Western text has an accent here and there among plain letters. Other scripts come in long runs of high bytes. */
function isWestern(bytes: Uint8Array): boolean {
  // "¢" stands for any byte of the control range, and "é" for any above it.
  const standIn = (byte: number): number => (byte < 0xa0 ? '¢' : 'é').charCodeAt(0);
  const text = new TextDecoder('latin1').decode(bytes.map((byte) => (byte < 0x80 ? byte : standIn(byte))));
  const runs = text.match(/[é¢]+/g) ?? [];
  // Katakana in Shift JIS is a control-range byte before an ASCII one, over and over.
  return (
    runs.every((run) => run.length < 3) &&
    runs.filter((run) => run.length > 1).length * 2 <= runs.length &&
    !/(?:¢[@-~é¢]){2}/.test(text)
  );
}

/** The encoding of text that is not Unicode; undefined where none fits, or several do. */
export function guessEncoding(whole: Uint8Array): string | undefined {
  const bytes = whole.subarray(0, whole.length > SAMPLE_BYTES ? whole.lastIndexOf(0x0a, SAMPLE_BYTES) + 1 : undefined);
  if (isWestern(bytes)) return 'Windows-1252';
  const fitting = ENCODINGS.filter(([name, test]) => {
    const text = foreignPart(bytes, name);
    return text && test(text, bytes);
  }).map(([name]) => name);
  // Korean always passes for Chinese, and capitals for either.
  if (fitting.includes('EUC-KR') && (foreignPart(bytes, 'EUC-KR')?.length ?? 0) >= SURELY_KOREAN) return 'EUC-KR';
  return fitting.length === 1 ? fitting[0] : undefined;
}
