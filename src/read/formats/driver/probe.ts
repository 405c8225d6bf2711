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
/** Far more than a real probe needs. They end a recursion, and code that is made to take long. */
const MOST_STATEMENTS = 100_000;
const DEEPEST_CALL = 8;

/** Enough to recognise a statement by. */
const LONGEST_QUOTE = 80;

const spell = (tokens: readonly Token[]): string =>
  tokens
    .map(({ text, symbol, afterSpace }, at) => `${at && afterSpace ? ' ' : ''}${symbol ?? text}`)
    .join('')
    .slice(0, LONGEST_QUOTE);

/** Where a statement runs. */
interface Frame extends Scope {
  /** Why it is not known whether the statement runs. */
  doubt?: string;
  depth: number;
}

/** The two sides of `a = b`, `a += b` or `a++`, and an expression for the new value. No `right` for any other statement. */
function splitAssignment(tokens: readonly Token[]): { target: Token[]; right: Token[]; result: Token[] } {
  const ending = tokens
    .slice(-2)
    .map(({ text }) => text)
    .join('');
  const [left, right = []] =
    ending === '++' || ending === '--'
      ? [tokens.slice(0, -1), [{ ...tokens[0], kind: 'number' as const, text: '1' }]]
      : splitAt(tokens, '=');
  const operator = left.at(-1);
  if (!operator || !OPERATORS.has(operator.text)) return { target: left, right, result: right };
  const target = left.slice(0, -1);
  const bracket = (text: string): Token => ({ ...left[0], kind: 'punctuation', text });
  return { target, right, result: [...left, bracket('('), ...right, bracket(')')] };
}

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
    this.call(name, [], { unit: this.unit, compatible, data, locals: new Map(), depth: 0 });
  }

  /** Tells of the assignments in functions that the probe does not call. */
  scanOthers(): void {
    for (const name of this.functions.keys()) {
      if (this.entered.has(name)) continue;
      const doubt = `in ${name}(), which its probe does not call`;
      this.call(name, [], { unit: this.unit, compatible: '', locals: new Map(), doubt, depth: 0 });
    }
  }

  private call(name: string, args: readonly (Value | undefined)[], frame: Frame): void {
    const callee = this.functions.get(name);
    if (!callee || frame.depth > DEEPEST_CALL || this.spent > MOST_STATEMENTS) return;
    this.entered.add(name);
    const locals = new Map(callee.parameters.map((parameter, at) => [parameter, args[at]]));
    this.execute(parseBody(callee.body), { ...frame, locals });
  }

  /** Returns whether the function has surely returned. */
  private execute(statement: Statement, frame: Frame): boolean {
    this.spent++;
    if (this.spent > MOST_STATEMENTS) return true;
    const run = (inner: Statement | undefined, doubt?: string): boolean =>
      !!inner && this.execute(inner, { ...frame, doubt: frame.doubt ?? doubt });
    if (statement.kind === 'block') return statement.body.some((inner) => run(inner));
    if (statement.kind === 'repeat') {
      const setsCounters = statement.head.some(({ text }) => text === '=');
      for (const { text, kind } of splitAt(statement.head, ';')[0])
        if (setsCounters && kind === 'word') frame.locals.set(text, undefined);
      run(statement.body, 'in a loop or a switch');
      return false;
    }
    if (statement.kind === 'plain') {
      this.followCalls(statement.tokens, frame);
      this.assign(statement.tokens, frame);
      return statement.tokens[0]?.text === 'return' && !frame.doubt;
    }
    const { condition, then, otherwise } = statement;
    this.followCalls(condition, frame);
    const holds = evaluate(condition, frame);
    if (holds !== undefined) return run(holds ? then : otherwise);
    for (const branch of [then, otherwise]) run(branch, `depending on "${spell(condition)}"`);
    return false;
  }

  /** Runs each function of this file that the tokens call. */
  private followCalls(tokens: readonly Token[], frame: Frame): void {
    tokens.forEach(({ text }, at) => {
      if (tokens[at + 1]?.text !== '(' || !this.functions.has(text)) return;
      const args = splitAt(tokens.slice(at + 2, pastBracket(tokens, at + 1) - 1), ',');
      const values = args.map((arg) => evaluate(arg, frame));
      this.call(text, values, { ...frame, depth: frame.depth + 1 });
    });
  }

  private assign(tokens: readonly Token[], frame: Frame): void {
    const { target, right, result } = splitAssignment(tokens);
    if (!right.length) return this.noteEscapes(tokens, frame);
    if (!target.length) return;
    const value = evaluate(result, frame);
    if (target.some(({ text }) => ['.', '->', '['].includes(text)))
      return this.assignInTable(target, right, value, frame);
    frame.locals.set(target[target.length - 1].text, frame.doubt ? undefined : value);
    this.noteEscapes(right, frame);
  }

  private assignInTable(target: Token[], right: Token[], value: Value | undefined, frame: Frame): void {
    const { unit } = this;
    const { slot, root, end } = followChain(target, 0, frame);
    const field = target.findLast(({ kind }, at) => kind === 'word' && ['.', '->'].includes(target[at - 1]?.text));
    const rootTable = unit.resolve(root);
    const variable = rootTable && this.tables.get(rootTable);
    const isRuntimeObject = !slot && /^(?:qp|data|provider|node)$/.test(target[0].text);
    if (!variable && (!TABLE_FIELD.test(field?.text ?? '') || isRuntimeObject)) return;
    const slotName = slot && (unit.string(slot.owner, 'name') ?? unit.string(unit.resolve(readSlot(slot)), 'name'));
    const name = slotName ?? unit.string(variable?.value, 'name');
    const what = name && !spell(target).startsWith(name) ? `${spell(target)} (${name})` : spell(target);
    const tell = (text: string): void => this.tell(target[0], text);
    if (frame.doubt)
      return tell(
        `The driver sets ${what} at probe time, ${frame.doubt}. That is not followed, so the value in the table is shown.`,
      );
    if (!slot || end < target.length)
      return tell(
        `The probe function sets ${what}, which is not understood, so the tables are shown as they are written.`,
      );
    if (value === undefined)
      return tell(
        `The probe function sets ${what} to "${spell(right)}", which comes from the hardware or from other code. The value in the table is shown.`,
      );
    if (readSlot(slot) === value) return;
    const isItem = target.at(-1)?.text === ']';
    writeSlot(slot, value, isItem);
    if (isItem && value === 0 && name) this.changes.push(`${name} is left out`);
    else this.changes.push(`${what} = ${typeof value === 'object' ? spell(right) : value}`);
  }

  /** Code that is given the address of a node, and that is not in this file, may change it. */
  private noteEscapes(tokens: readonly Token[], scope: Scope): void {
    const callsOut = tokens.some(
      ({ kind, text }, at) => kind === 'word' && tokens[at + 1]?.text === '(' && !this.functions.has(text),
    );
    if (!callsOut) return;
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
