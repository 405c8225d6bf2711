import { enforceLimit } from '../../../workspace/index.ts';
import type { Token } from './tokens.ts';

export type Statement =
  | { kind: 'plain'; tokens: Token[] }
  | { kind: 'block'; body: Statement[] }
  | { kind: 'if'; condition: Token[]; then: Statement; otherwise?: Statement }
  /** A loop or a switch. */
  | { kind: 'repeat'; head: Token[]; body: Statement };

const OPENERS = new Set(['(', '[', '{']);
const CLOSERS = new Set([')', ']', '}']);

/** The place just past the bracket that closes the one at `start`. */
export function pastBracket(tokens: readonly Token[], start: number): number {
  let depth = 0;
  for (let at = start; at < tokens.length; at++) {
    if (OPENERS.has(tokens[at].text)) depth++;
    else if (CLOSERS.has(tokens[at].text)) depth--;
    if (depth <= 0) return at + 1;
  }
  return Math.max(start, tokens.length);
}

/** The place after a token, or after the whole group that it opens. */
const pastItem = (tokens: readonly Token[], at: number): number =>
  OPENERS.has(tokens[at].text) ? pastBracket(tokens, at) : at + 1;

/** The pieces between the separators that lie outside all brackets. */
export function splitAt(tokens: readonly Token[], separator: string): Token[][] {
  const pieces: Token[][] = [];
  let start = 0;
  for (let at = 0; at < tokens.length; at = pastItem(tokens, at)) {
    if (tokens[at].text !== separator) continue;
    pieces.push(tokens.slice(start, at));
    start = at + 1;
  }
  return [...pieces, tokens.slice(start)];
}

export interface CFunction {
  parameters: string[];
  /** With its braces. */
  body: Token[];
}

export function functionsIn(tokens: readonly Token[]): Map<string, CFunction> {
  const functions = new Map<string, CFunction>();
  for (let at = 0; at < tokens.length;) {
    const next = pastItem(tokens, at);
    if (tokens[at].text === '(' && tokens[next]?.text === '{' && tokens[at - 1]?.kind === 'word')
      functions.set(tokens[at - 1].text, {
        parameters: splitAt(tokens.slice(at + 1, next - 1), ',').map((words) => words.at(-1)?.text ?? ''),
        body: tokens.slice(next, pastBracket(tokens, next)),
      });
    at = next;
  }
  return functions;
}

/** A chain of `else if` is flat to its author, so each counts for little against the limit, which must still bound the stack. */
const ELSE_DEPTH = 0.01;

/** The structure of a function's body. Expressions stay tokens. */
export function parseBody(tokens: readonly Token[]): Statement {
  let at = 0;
  function bracketed(): Token[] {
    const open = at;
    at = pastBracket(tokens, open);
    return tokens.slice(open + 1, at - 1);
  }
  function statement(depth: number): Statement {
    enforceLimit('nesting', depth, tokens[at]);
    const word = tokens[at]?.text;
    if (word === '{') {
      const body: Statement[] = [];
      at++;
      while (at < tokens.length && tokens[at].text !== '}') body.push(statement(depth + 1));
      at++;
      return { kind: 'block', body };
    }
    if (word === 'if') {
      at++;
      const condition = bracketed();
      const then = statement(depth + 1);
      if (tokens[at]?.text !== 'else') return { kind: 'if', condition, then };
      at++;
      const level = tokens[at]?.text === 'if' ? depth : depth + 1;
      return { kind: 'if', condition, then, otherwise: statement(level + ELSE_DEPTH) };
    }
    const opensBlock = tokens[at + 1]?.text === '(' && tokens[pastBracket(tokens, at + 1)]?.text === '{';
    if (word === 'do' || ['for', 'while', 'switch'].includes(word) || opensBlock) {
      at++;
      return { kind: 'repeat', head: word === 'do' ? [] : bracketed(), body: statement(depth + 1) };
    }
    const start = at;
    const endsLabel = (): boolean =>
      tokens[at].text === ':' && !tokens.slice(start, at).some(({ text }) => text === '?');
    while (at < tokens.length && ![';', '}'].includes(tokens[at].text) && !endsLabel()) at = pastItem(tokens, at);
    const plain: Statement = { kind: 'plain', tokens: tokens.slice(start, at) };
    if (tokens[at]?.text !== '}' || at === start) at++;
    return plain;
  }
  return statement(0);
}
