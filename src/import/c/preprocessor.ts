import { enforceLimit } from '../../workspace/limits.ts';
import { Evaluator } from './expressions.ts';
import { Macros } from './macros.ts';
import { tokenize, type SourceFile, type Token } from './tokens.ts';

/** Finds the header that `includer` names, if it is at hand. */
export type HeaderFinder = (name: string, includer: string) => SourceFile | undefined;

export interface Preprocessed {
  tokens: Token[];
  /** Every header asked for, as written, and those among them that matter and were not found. */
  includes: string[];
  missing: string[];
}

/** Every option is taken to be on: the tables of all chips in a file are wanted. */
const isConfig = (name: string): boolean => name.startsWith('CONFIG_');

/** `standIns` gives macro definitions to use for a header that is not found. */
export function preprocess(
  root: SourceFile,
  findHeader: HeaderFinder,
  standIns: ReadonlyMap<string, string>,
): Preprocessed {
  const macros = new Macros();
  const result: Preprocessed = { tokens: [], includes: [], missing: [] };
  const read = new Set([root.name]);
  const isDefined = (name = ''): boolean => macros.has(name) || isConfig(name);

  function holds(condition: readonly Token[]): boolean {
    const resolved: Token[] = [];
    for (let i = 0; i < condition.length; i++) {
      const token = condition[i];
      const asks = token.text === 'defined' || token.text === 'IS_ENABLED';
      const bracketed = condition[i + 1]?.text === '(';
      resolved.push(
        asks
          ? { ...token, kind: 'number', text: isDefined(condition[i + (bracketed ? 2 : 1)]?.text) ? '1' : '0' }
          : token,
      );
      if (asks) i += bracketed ? 3 : 1;
    }
    const value = new Evaluator(macros.expand(resolved), (name) => Number(isConfig(name))).expression();
    return typeof value === 'number' && value !== 0;
  }

  function include(operands: readonly Token[], includer: string, depth: number): void {
    const written = operands.map(({ text }) => text).join('');
    const name = written.slice(1, -1);
    result.includes.push(name);
    // The kernel's general headers hold nothing that the tables need.
    if (!written.startsWith('"') && !name.startsWith('dt-bindings/')) return;
    const header = findHeader(name, includer);
    if (!header && !result.missing.includes(name)) result.missing.push(name);
    const file = header ?? { name, text: standIns.get(name) ?? '' };
    if (read.has(file.name)) return;
    read.add(file.name);
    run(file, depth + 1);
  }

  function run(file: SourceFile, depth: number): void {
    enforceLimit('nesting', depth, { file: file.name });
    const tokens = tokenize(file);
    /** For each open conditional: reading this branch, waiting for one that holds, or past it. */
    const branches: ('on' | 'waiting' | 'done')[] = [];
    const isOn = (): boolean => (branches.at(-1) ?? 'on') === 'on';
    for (let start = 0, end: number; start < tokens.length; start = end) {
      const isDirective = (at: number): boolean => tokens[at].startsLine && tokens[at].text === '#';
      const directive = isDirective(start);
      for (end = start + 1; end < tokens.length && !(directive ? tokens[end].startsLine : isDirective(end));) end++;
      if (!directive) {
        if (isOn()) macros.expand(tokens.slice(start, end), result.tokens);
        continue;
      }
      const [keyword, ...operands] = tokens.slice(start + 1, end);
      const word = keyword?.text;
      if (word === 'if' || word === 'ifdef' || word === 'ifndef') {
        const taken = (): boolean =>
          word === 'if' ? holds(operands) : isDefined(operands[0]?.text) === (word === 'ifdef');
        branches.push(!isOn() ? 'done' : taken() ? 'on' : 'waiting');
      } else if (word === 'else' || word === 'elif') {
        branches.push(branches.pop() !== 'waiting' ? 'done' : word === 'else' || holds(operands) ? 'on' : 'waiting');
      } else if (word === 'endif') branches.pop();
      else if (isOn() && word === 'define') macros.define(operands);
      else if (isOn() && word === 'undef') macros.undefine(operands[0]?.text);
      else if (isOn() && word === 'include') include(operands, file.name, depth);
    }
  }

  run(root, 0);
  return result;
}
