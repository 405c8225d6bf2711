import { enforceLimit, InputError } from '../../../workspace/index.ts';
import type { Token } from './tokens.ts';

interface Macro {
  /** Unset for an object-like macro. */
  parameters?: string[];
  variadic: boolean;
  body: Token[];
}

/** Far more than the largest driver needs; a macro that doubles itself is stopped within a second. */
const MOST_EXPANDED_TOKENS = 3_000_000;
/** Pasting doubles a token's text and not their number, so long text counts too. */
const CHARACTERS_A_TOKEN = 64;

interface Arguments {
  groups: Token[][];
  commas: Token[];
  /** The place of the closing bracket. */
  end: number;
}

/** Splits the list that opens at `open` at its top-level commas. Undefined if it never closes. */
function readArguments(tokens: readonly Token[], open: number): Arguments | undefined {
  const groups: Token[][] = [[]];
  const commas: Token[] = [];
  let depth = 0;
  for (let i = open + 1; i < tokens.length; i++) {
    const token = tokens[i];
    if (token.text === ')' && depth === 0) return { groups, commas, end: i };
    if (token.text === ')') depth--;
    if (token.text === '(') depth++;
    if (token.text === ',' && depth === 0) {
      groups.push([]);
      commas.push(token);
    } else groups[groups.length - 1].push(token);
  }
  return undefined;
}

/** Each parameter's tokens. The last of a variadic macro takes the rest, with their commas. */
function bind({ parameters, variadic }: Macro, call: Arguments | undefined): Map<string, Token[]> {
  if (!parameters || !call) return new Map();
  const { groups, commas } = call;
  return new Map(
    parameters.map((name, i) => {
      if (!variadic || i < parameters.length - 1) return [name, groups[i] ?? []];
      return [name, groups.slice(i).flatMap((group, n) => (n ? [commas[0], ...group] : group))];
    }),
  );
}

const spell = (tokens: readonly Token[]): string =>
  tokens.map((token, i) => (i && token.afterSpace ? ' ' : '') + token.text).join('');

export class Macros {
  private readonly table = new Map<string, Macro>();
  private readonly expanding = new Set<string>();
  private spent = 0;

  has(name: string): boolean {
    return this.table.has(name);
  }

  /** Takes the tokens that follow `#define`. */
  define(tokens: readonly Token[]): void {
    if (!tokens.length) return;
    const list = tokens[1]?.text === '(' && !tokens[1].afterSpace ? readArguments(tokens, 1) : undefined;
    const parameters = list?.groups
      .filter((group) => group.length)
      .map(([first]) => (first.text === '...' ? '__VA_ARGS__' : first.text));
    const variadic = list?.groups.at(-1)?.at(-1)?.text === '...';
    this.table.set(tokens[0].text, { parameters, variadic, body: tokens.slice(list ? list.end + 1 : 1) });
  }

  undefine(name: string): void {
    this.table.delete(name);
  }

  expand(tokens: readonly Token[], out: Token[] = [], depth = 0): Token[] {
    for (let i = 0; i < tokens.length; i++) {
      const token = tokens[i];
      const macro = token.kind === 'word' && !this.expanding.has(token.text) ? this.table.get(token.text) : undefined;
      if (!macro || (macro.parameters && tokens[i + 1]?.text !== '(')) {
        out.push(token);
        continue;
      }
      enforceLimit('nesting', depth, token);
      const call = macro.parameters && readArguments(tokens, i + 1);
      if (macro.parameters && !call)
        throw new InputError(`The call of ${token.text} is never closed.`, {
          ...token,
          advice: 'Is the file cut short?',
        });
      const replaced = this.substitute(macro.body, bind(macro, call), token, depth);
      this.expanding.add(token.text);
      this.expand(replaced, out, depth + 1);
      this.expanding.delete(token.text);
      if (call) i = call.end;
    }
    return out;
  }

  /** The body with its arguments in place. Its own tokens take the place of the call, which is where a user would look. */
  private substitute(body: readonly Token[], values: Map<string, Token[]>, call: Token, depth: number): Token[] {
    enforceLimit('nesting', depth, call);
    const out: Token[] = [];
    const here = (token: Token): Token => ({
      kind: token.kind,
      text: token.text,
      file: call.file,
      line: call.line,
      startsLine: false,
      afterSpace: token === body[0] ? call.afterSpace : token.afterSpace,
      symbol: call.symbol ?? (values.size ? undefined : call.text),
      header: call.header ?? (values.size ? undefined : token.file),
    });
    let pasting = false;
    let leftIsEmpty = false;
    for (let i = 0; i < body.length; i++) {
      const token = body[i];
      if (token.text === '##') {
        pasting = true;
        continue;
      }
      const value = values.get(token.text);
      const quoted = token.text === '#' ? values.get(body[i + 1]?.text) : undefined;
      const optional = token.text === '__VA_OPT__' ? readArguments(body, i + 1) : undefined;
      let piece: readonly Token[] = [here(token)];
      if (quoted) {
        piece = [{ ...here(token), kind: 'string', text: JSON.stringify(spell(quoted)) }];
        i++;
      } else if (optional) {
        piece = values.get('__VA_ARGS__')?.length
          ? this.substitute(body.slice(i + 2, optional.end), values, call, depth + 1)
          : [];
        i = optional.end;
      } else if (value) piece = pasting || body[i + 1]?.text === '##' ? value : this.expand(value, [], depth + 1);
      if (value && piece.length && piece[0].afterSpace !== here(token).afterSpace)
        piece = [{ ...piece[0], afterSpace: !piece[0].afterSpace }, ...piece.slice(1)];
      const left: Token | undefined = pasting && !leftIsEmpty ? out.at(-1) : undefined;
      leftIsEmpty = !piece.length && !left;
      pasting = false;
      if (left?.text === ',') {
        // `, ## __VA_ARGS__` drops the comma when there are no arguments.
        if (!piece.length) out.pop();
      } else if (left && piece.length) {
        out[out.length - 1] = { ...left, text: left.text + piece[0].text };
        piece = piece.slice(1);
      }
      for (const added of piece) out.push(added);
      this.spend(piece.length + 1 + (out.at(-1)?.text.length ?? 0) / CHARACTERS_A_TOKEN, call);
    }
    return out;
  }

  private spend(tokens: number, call: Token): void {
    this.spent += tokens;
    if (this.spent > MOST_EXPANDED_TOKENS)
      throw new InputError(`Macros expand to more than ${MOST_EXPANDED_TOKENS} tokens, which is the limit.`, call);
  }
}
