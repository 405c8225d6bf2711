import { parseBandwidth, parseCeiling, parseShare, suggestion } from '../../workspace/index.ts';
import { MOST_WIDTH, PIXEL_FORMATS } from './design.ts';

export const upTo =
  (most: number, what: string) =>
  (text: string): number => {
    if (!/^\d+$/.test(text) || Number(text) < 1 || Number(text) > most)
      throw new Error(`"${text}" is not ${what}: a whole number from 1 to ${most}.`);
    return Number(text);
  };

/** In bytes, unless it says bits. */
export function parseWidth(text: string): number {
  const [, figure = text, unit = ''] = /^(\d+)[ -]?(bits?|bytes?|b)$/i.exec(text) ?? [];
  const isInBits = unit === 'b' || /^bit/i.test(unit);
  if (!isInBits) return upTo(MOST_WIDTH, 'a width in bytes')(figure);
  const bits = upTo(MOST_WIDTH * 8, 'a width in bits')(figure);
  if (bits % 8) throw new Error(`${bits} bits are not whole bytes.`);
  return bits / 8;
}

export function parseClock(text: string): number {
  const limit = parseCeiling(text);
  if (!('kHz' in limit)) throw new Error(`"${text}" is not a clock, like 300 MHz.`);
  return limit.kHz;
}

export function parseMemory(text: string): { type: string; kHz: number } {
  const [, type = '', rate] = /^([a-z][a-z\d]*)[- ](\d{2,5})$/i.exec(text) ?? [];
  if (!Number(rate))
    throw new Error(`"${text}" is not a memory. Write its type and its million transfers a second, like LPDDR4-3200.`);
  return { type, kHz: Number(rate) * 1000 };
}

/** A bare number could be meant in any unit, and a wrong guess would look like an answer. */
export function parseFlow(text: string): number {
  if (/^[\d.,\s]+$/.test(text) && Number(text) !== 0)
    throw new Error(`"${text}" has no unit. Write one, like ${text} MB/s.`);
  return parseBandwidth(text);
}

export function parseCapacity(text: string): number {
  const kBps = parseFlow(text);
  if (!kBps) throw new Error('A capacity of 0 would carry nothing.');
  return kBps;
}

export function parseEfficiency(text: string): number {
  const share = parseShare(text);
  if (!share) throw new Error('An efficiency of 0 would carry nothing.');
  return share;
}

/** A share that must leave something. */
export function parsePart(text: string): number {
  const share = parseShare(text);
  if (share === 1) throw new Error('100% would leave nothing.');
  return share;
}

export function parseSize(text: string): { width: number; height: number } {
  const [, width, height] = /^([1-9]\d{0,4}) ?[x×] ?([1-9]\d{0,4})$/i.exec(text) ?? [];
  if (!width) throw new Error(`"${text}" is not a size in pixels, like 1920x1080.`);
  return { width: Number(width), height: Number(height) };
}

export const numberOf =
  (what: string) =>
  (text: string): number => {
    const number = Number(/^(\d{1,5}(?:\.\d+)?) ?(?:fps|Hz)?$/i.exec(text)?.[1]);
    if (Number.isNaN(number)) throw new Error(`"${text}" is not a number of ${what}.`);
    return number;
  };

export function parseFormat(text: string): string {
  if (PIXEL_FORMATS.has(text.toUpperCase())) return text.toUpperCase();
  throw new Error(`There is no pixel format "${text}". ${suggestion(text, [...PIXEL_FORMATS.keys()])}`);
}

export const splitChain = (text: string): string[][] =>
  text.split(/->|→/).map((stop) => stop.split(',').map((name) => name.trim()));
