import type { Notice } from '../../../workspace/index.ts';
import { parseBody, pastBracket, splitAt, type CFunction, type Statement } from '../../common/c/statements.ts';
import type { Token } from '../../common/c/tokens.ts';
import type { Unit, Variable } from '../../common/c/unit.ts';
import type { Aggregate, Value } from '../../common/c/values.ts';
import { evaluate, followChain, readSlot, writeSlot, type Scope } from './probe-values.ts';

/** The fields that a reader takes from the tables, for a statement whose table is not known. */
const TABLE_FIELD =
  /^(?:channels|buswidth|links|link_nodes|num_links|nodes|num_nodes|num_bcms|keepalive|enable_mask|vote_scale)$/;
const TABLE_TYPE = /_(?:icc|l3)_(?:node|bcm|desc|qosbox)/;
const OPERATORS = new Set(['+', '-', '*', '/', '%', '|', '&', '^', '<<', '>>']);
const MOST_STATEMENTS = 100_000;
const DEEPEST_CALL = 8;

const spell = (tokens: readonly Token[]): string =>
  tokens
    .map(({ text, symbol, afterSpace }, at) => `${at && afterSpace ? ' ' : ''}${symbol ?? text}`)
    .join('')
    .slice(0, 80);

/** Runs a driver's probe function as far as constants allow, and makes its assignments in the unit's tables. */
export class Probe {
  /** What it changed, in words. Two chips with the same changes share their tables. */
  readonly changes: string[] = [];
  readonly notices: Notice[] = [];
  private readonly entered = new Set<string>();
  private readonly tables: Map<Aggregate, Variable>;
  private spent = 0;

  constructor(
    private readonly unit: Unit,
    private readonly functions: ReadonlyMap<string, CFunction>,
  ) {
    this.tables = new Map(unit.ofType(TABLE_TYPE).map((variable) => [variable.value, variable]));
  }

  run(name: string, compatible: string, data?: Aggregate): void {
    this.call(name, [], { unit: this.unit, compatible, data, locals: new Map() }, undefined, 0);
  }

  /** Tells of the assignments in functions that the probe does not call. */
  scanOthers(): void {
    for (const name of this.functions.keys())
      if (!this.entered.has(name))
        this.call(
          name,
          [],
          { unit: this.unit, compatible: '', locals: new Map() },
          `in ${name}(), which its probe does not call`,
          0,
        );
  }

  private call(
    name: string,
    args: readonly (Value | undefined)[],
    scope: Scope,
    doubt: string | undefined,
    depth: number,
  ): void {
    const callee = this.functions.get(name);
    if (!callee || depth > DEEPEST_CALL || this.spent > MOST_STATEMENTS) return;
    this.entered.add(name);
    const locals = new Map(callee.parameters.map((parameter, at) => [parameter, args[at]]));
    this.execute(parseBody(callee.body), { ...scope, locals }, doubt, depth);
  }

  /** `doubt` says why it is not known whether this runs. Returns whether the function has surely returned. */
  private execute(statement: Statement, scope: Scope, doubt: string | undefined, depth: number): boolean {
    if (++this.spent > MOST_STATEMENTS) return true;
    const run = (inner: Statement | undefined, why = doubt): boolean =>
      !!inner && this.execute(inner, scope, why, depth);
    if (statement.kind === 'block') return statement.body.some((inner) => run(inner));
    if (statement.kind === 'repeat') {
      for (const { text, kind } of splitAt(statement.head, ';')[0])
        if (kind === 'word' && statement.head.some((each) => each.text === '=')) scope.locals.set(text, undefined);
      run(statement.body, doubt ?? 'in a loop or a switch');
      return false;
    }
    const tokens = statement.kind === 'if' ? statement.condition : statement.tokens;
    tokens.forEach(({ text }, at) => {
      if (tokens[at + 1]?.text !== '(' || !this.functions.has(text)) return;
      const args = splitAt(tokens.slice(at + 2, pastBracket(tokens, at + 1) - 1), ',');
      this.call(
        text,
        args.map((arg) => evaluate(arg, scope)),
        scope,
        doubt,
        depth + 1,
      );
    });
    if (statement.kind === 'plain') {
      this.assign(tokens, scope, doubt);
      return tokens[0]?.text === 'return' && !doubt;
    }
    const holds = evaluate(tokens, scope);
    if (holds !== undefined) return run(holds ? statement.then : statement.otherwise);
    for (const branch of [statement.then, statement.otherwise]) run(branch, doubt ?? `depending on "${spell(tokens)}"`);
    return false;
  }

  private assign(tokens: readonly Token[], scope: Scope, doubt: string | undefined): void {
    const step = tokens
      .slice(-2)
      .map(({ text }) => text)
      .join('');
    const isStep = step === '++' || step === '--';
    const [left, right = []] = isStep
      ? [tokens.slice(0, -1), [{ ...tokens[0], kind: 'number' as const, text: '1' }]]
      : splitAt(tokens, '=');
    if (!right.length) return this.noteEscapes(tokens, scope);
    const operator = OPERATORS.has(left.at(-1)?.text ?? '') ? left.at(-1) : undefined;
    const target = operator ? left.slice(0, -1) : left;
    if (!target.length) return;
    const brackets = (text: string): Token => ({ ...target[0], kind: 'punctuation', text });
    const value = evaluate(operator ? [...target, operator, brackets('('), ...right, brackets(')')] : right, scope);
    if (!target.some(({ text }) => ['.', '->', '['].includes(text))) {
      scope.locals.set(target[target.length - 1].text, doubt ? undefined : value);
      return this.noteEscapes(right, scope);
    }
    const { slot, root, end } = followChain(target, 0, scope);
    const field =
      target.findLast(({ kind }, at) => kind === 'word' && ['.', '->'].includes(target[at - 1]?.text))?.text ?? '';
    const variable = this.tables.get(this.unit.resolve(root) ?? ({} as Aggregate));
    if (!variable && (!TABLE_FIELD.test(field) || (!slot && /^(?:qp|data|provider|node)$/.test(target[0].text))))
      return;
    const name =
      (slot && (this.unit.string(slot.owner, 'name') ?? this.unit.string(this.unit.resolve(readSlot(slot)), 'name'))) ??
      this.unit.string(variable?.value, 'name');
    const what = name && !spell(target).startsWith(name) ? `${spell(target)} (${name})` : spell(target);
    if (doubt)
      this.tell(
        target[0],
        `The driver sets ${what} at probe time, ${doubt}. That is not followed, so the value in the table is shown.`,
      );
    else if (!slot || end < target.length)
      this.tell(
        target[0],
        `The probe function sets ${what}, which is not understood, so the tables are shown as they are written.`,
      );
    else if (value === undefined)
      this.tell(
        target[0],
        `The probe function sets ${what} to "${spell(right)}", which comes from the hardware or from other code. The value in the table is shown.`,
      );
    else if (readSlot(slot) !== value) {
      writeSlot(slot, value, target[target.length - 1].text === ']');
      this.changes.push(
        value === 0 && name && target.at(-1)?.text === ']'
          ? `${name} is left out`
          : `${what} = ${typeof value === 'object' ? spell(right) : value}`,
      );
    }
  }

  /** Code that is given the address of a node, and that is not in this file, may change it. */
  private noteEscapes(tokens: readonly Token[], scope: Scope): void {
    if (
      !tokens.some(({ kind, text }, at) => kind === 'word' && tokens[at + 1]?.text === '(' && !this.functions.has(text))
    )
      return;
    tokens.forEach((token, at) => {
      const variable =
        tokens[at - 1]?.text === '&' && !scope.locals.has(token.text) && this.unit.variables.get(token.text);
      if (variable && /_icc_(?:node|bcm)$/.test(variable.type))
        this.tell(
          token,
          `At probe time, "${spell(tokens)}" may change ${this.unit.string(variable.value, 'name') ?? token.text}. The value in the table is shown.`,
        );
    });
  }

  private tell({ file, line }: Token, text: string): void {
    if (!this.notices.some((notice) => notice.line === line && notice.file === file))
      this.notices.push({ level: 'warning', text, file, line });
  }
}
