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
  let at = start;
  for (let depth = 0; at < tokens.length && (depth > 0 || at === start); at++)
    depth += OPENERS.has(tokens[at].text) ? 1 : CLOSERS.has(tokens[at].text) ? -1 : 0;
  return at;
}

/** The pieces between the separators that lie outside all brackets. */
export function splitAt(tokens: readonly Token[], separator: string): Token[][] {
  const pieces: Token[][] = [];
  let start = 0;
  for (let at = 0; at < tokens.length; at = OPENERS.has(tokens[at].text) ? pastBracket(tokens, at) : at + 1) {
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
    const next = OPENERS.has(tokens[at].text) ? pastBracket(tokens, at) : at + 1;
    if (tokens[at].text === '(' && tokens[next]?.text === '{' && tokens[at - 1]?.kind === 'word')
      functions.set(tokens[at - 1].text, {
        parameters: splitAt(tokens.slice(at + 1, next - 1), ',').map((words) => words.at(-1)?.text ?? ''),
        body: tokens.slice(next, pastBracket(tokens, next)),
      });
    at = next;
  }
  return functions;
}

/** The structure of a function's body. Expressions stay tokens. */
export function parseBody(tokens: readonly Token[]): Statement {
  let at = 0;
  const bracketed = (): Token[] => tokens.slice(at + 1, (at = pastBracket(tokens, at)) - 1);
  function statement(depth: number): Statement {
    enforceLimit('nesting', depth, tokens[at]);
    const word = tokens[at]?.text;
    if (word === '{') {
      const body: Statement[] = [];
      for (at++; at < tokens.length && tokens[at].text !== '}';) body.push(statement(depth + 1));
      at++;
      return { kind: 'block', body };
    }
    if (word === 'if') {
      at++;
      const [condition, then] = [bracketed(), statement(depth + 1)];
      const hasElse = tokens[at]?.text === 'else';
      if (hasElse) at++;
      return {
        kind: 'if',
        condition,
        then,
        otherwise: hasElse ? statement(depth + Number(tokens[at]?.text !== 'if') + 0.01) : undefined,
      };
    }
    const opensBlock = tokens[at + 1]?.text === '(' && tokens[pastBracket(tokens, at + 1)]?.text === '{';
    if (word === 'do' || ['for', 'while', 'switch'].includes(word) || opensBlock) {
      at++;
      return { kind: 'repeat', head: word === 'do' ? [] : bracketed(), body: statement(depth + 1) };
    }
    const start = at;
    while (
      at < tokens.length &&
      ![';', '}'].includes(tokens[at].text) &&
      (tokens[at].text !== ':' || tokens.slice(start, at).some(({ text }) => text === '?'))
    )
      at = OPENERS.has(tokens[at].text) ? pastBracket(tokens, at) : at + 1;
    const plain: Statement = { kind: 'plain', tokens: tokens.slice(start, at) };
    if (tokens[at]?.text !== '}' || at === start) at++;
    return plain;
  }
  return statement(0);
}
