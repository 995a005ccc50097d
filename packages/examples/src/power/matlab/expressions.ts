import { quote } from '../../files/decode.js';
import { constants, elementaryFunctions, operators } from './builtins.js';
import {
  type Calculator,
  deepestNesting,
  type Entry,
  isSingle,
  type Matrix,
  type MatrixRow,
  type Subscript,
  single,
  sizeOf,
  type Value,
} from './matrices.js';
import { isName, lineError, refusal, type Tokens } from './tokens.js';

const isNumber = (text: string): boolean => /^\.?\d/.test(text);
const numberOf = (text: string): number => Number(text) || Number(text.replace(/d/i, 'e'));
const isSign = (text: string): boolean => text === '-' || text === '+';

/** What the enclosing brackets mean for an expression. */
interface Context {
  /** Whether a space can end it, as between square brackets. */
  readonly listed: boolean;
  /** The value of `end`, within a subscript. */
  readonly end?: number;
  readonly depth: number;
}

const outside: Context = { listed: false, depth: 0 };

/** Evaluates expressions as it reads them. */
export class Expressions {
  readonly #tokens: Tokens;
  readonly #variables: ReadonlyMap<string, Value>;
  readonly #calculator: Calculator;
  /** The whole variable or field that was last named. */
  #named: Value | undefined;

  constructor(tokens: Tokens, variables: ReadonlyMap<string, Value>, calculator: Calculator) {
    this.#tokens = tokens;
    this.#variables = variables;
    this.#calculator = calculator;
  }

  /** The right side of an assignment, sharing nothing with a variable. With `mayBeText`, a lone word of unknown meaning is kept as text. */
  value(mayBeText: boolean): Value {
    const { current } = this.#tokens;
    const lone = [';', ',', '\n'].includes(this.#tokens.peek(1).text);
    if (mayBeText && lone && this.#isUnknown(current.text)) return single(this.#tokens.take().text, current.line);
    const value = this.#range(outside);
    return value === this.#named ? this.#calculator.copy(value) : value;
  }

  /** A list in parentheses: subscripts of `matrix`, or without it the arguments of a function. */
  subscripts(matrix: Matrix | undefined, context: Context = outside): Subscript[] {
    const tokens = this.#tokens;
    const list: Subscript[] = [];
    tokens.expect('(');
    const [height, width] = matrix ? sizeOf(matrix) : [];
    const ends = height === 1 && !this.#hasSecond() ? [width] : [height, width];
    do {
      const end = ends[list.length] ?? context.end;
      if (matrix && tokens.skip(':')) list.push('all');
      else list.push(this.#matrix(this.#range({ listed: false, end, depth: context.depth + 1 })));
    } while (tokens.skip(','));
    tokens.expect(')');
    return list;
  }

  /** Whether another subscript follows the one that starts here. */
  #hasSecond(): boolean {
    for (let at = 0, depth = 0; depth >= 0; at++) {
      const { text } = this.#tokens.peek(at);
      if (text === '' || (depth === 0 && text === ',')) return text === ',';
      if (/^[([{]/.test(text)) depth++;
      else if (/^[)\]}]/.test(text)) depth--;
    }
    return false;
  }

  #isUnknown(text: string): boolean {
    return isName(text) && !this.#variables.has(text) && !constants.has(text) && text !== 'end' && text !== 'struct';
  }

  #matrix(value: Value): Matrix {
    if (value instanceof Map) throw lineError(this.#calculator.line, 'a struct stands where numbers are needed.');
    return value;
  }

  #range(context: Context): Value {
    const { line } = this.#tokens.current;
    if (context.depth > deepestNesting) throw lineError(line, `brackets are nested more than ${deepestNesting} deep.`);
    const parts = [this.#sum(context)];
    while (parts.length < 3 && this.#tokens.skip(':')) parts.push(this.#sum(context));
    if (parts.length === 1) return parts[0];
    const [first, ...rest] = parts.map((part) => this.#calculator.scalar(this.#matrix(part)));
    return this.#calculator.range(first, rest.length === 1 ? 1 : rest[0], rest[rest.length - 1]);
  }

  /** `[a -b]` has two entries, and `[a - b]` one. */
  #sum(context: Context): Value {
    const tokens = this.#tokens;
    let value = this.#product(context);
    while (isSign(tokens.current.text) && !(context.listed && tokens.current.spaced && !tokens.peek(1).spaced)) {
      value = this.#operate(value, tokens.take().text, this.#product(context));
    }
    return value;
  }

  #product(context: Context): Value {
    const factor = (): Value => this.#signed(() => this.#power(context));
    let value = factor();
    while (/^\.?[*/]$/.test(this.#tokens.current.text))
      value = this.#operate(value, this.#tokens.take().text, factor());
    return value;
  }

  #signed(operand: () => Value): Value {
    let sign = 1;
    while (isSign(this.#tokens.current.text)) if (this.#tokens.take().text === '-') sign = -sign;
    return sign > 0 ? operand() : this.#calculator.apply('-', (x) => -x, [this.#matrix(operand())]);
  }

  /** Powers bind from the left, and before a sign: −2^2 is −4, and 2^3^2 is 64. */
  #power(context: Context): Value {
    const tokens = this.#tokens;
    let value = this.#operand(context);
    while (/^\.?['^]$/.test(tokens.current.text)) {
      const { text } = tokens.take();
      if (text.endsWith("'")) value = this.#calculator.transpose(this.#matrix(value));
      else
        value = this.#operate(
          value,
          text,
          this.#signed(() => this.#operand(context)),
        );
    }
    return value;
  }

  #operate(left: Value, sign: string, right: Value): Matrix {
    const [a, b] = [this.#matrix(left), this.#matrix(right)];
    const byEntry =
      { '*': isSingle(a) || isSingle(b), '/': isSingle(b), '^': isSingle(a) && isSingle(b) }[sign] ?? true;
    if (!byEntry) throw refusal(this.#calculator.line, `"${sign}" is matrix algebra here, unlike ".${sign}"`);
    return this.#calculator.apply(sign, operators[sign.slice(-1)], [a, b]);
  }

  #operand(context: Context): Value {
    const tokens = this.#tokens;
    const { text, line } = tokens.current;
    if (isNumber(text)) return single(numberOf(tokens.take().text), line);
    if (/^['"]./s.test(text)) return single(tokens.take().text, line);
    if (text === '[' || text === '{') return this.#brackets({ ...context, listed: true, depth: context.depth + 1 });
    if (context.end !== undefined && tokens.skip('end')) return single(context.end, line);
    if (!tokens.skip('(')) return this.#reference(context);
    const value = this.#range({ ...context, listed: false, depth: context.depth + 1 });
    tokens.expect(')');
    return value;
  }

  #reference(context: Context): Value {
    const tokens = this.#tokens;
    const { line } = tokens.current;
    let name = tokens.name();
    const opens = (): boolean => tokens.current.text === '(' && !(context.listed && tokens.current.spaced);
    let value = this.#variables.get(name);
    if (!value) return this.#builtin(name, line, opens(), context);
    while (tokens.skip('.')) {
      const field = tokens.name();
      name += `.${field}`;
      value = value instanceof Map ? value.get(field) : undefined;
      if (!value) throw lineError(line, `${quote(name)} is used before it is set.`);
    }
    if (opens()) return this.#calculator.read(this.#matrix(value), this.subscripts(this.#matrix(value), context));
    this.#named = value;
    return value;
  }

  #builtin(name: string, line: number, called: boolean, context: Context): Value {
    const tokens = this.#tokens;
    const [constant, compute] = [constants.get(name), elementaryFunctions.get(name)];
    if (constant !== undefined && !called) return single(constant, line);
    if (name === 'struct' && (!called || (tokens.skip('(') && tokens.skip(')')))) return new Map();
    if (!compute || !called) throw refusal(line, `${quote(name)} is neither set above nor an elementary function`);
    const operands = this.subscripts(undefined, context) as Matrix[];
    if (operands.length === compute.length) return this.#calculator.apply(name, compute, operands);
    throw refusal(
      line,
      `${quote(name)} is evaluated only with ${['one argument', 'two arguments'][compute.length - 1]}`,
    );
  }

  /** A matrix in square brackets, or a cell array in braces, in which whatever is not a single entry is text. */
  #brackets(context: Context): Matrix {
    const tokens = this.#tokens;
    const { text: opener, line } = tokens.take();
    const closer = opener === '[' ? ']' : '}';
    const rows: MatrixRow[] = [];
    let firstOpen = 0;
    for (let parted = true; !tokens.skip(closer); ) {
      const { text, line: entryLine, spaced } = tokens.current;
      if (text === '' || text === '=') throw lineError(line, 'the bracket is never closed.');
      if (text === ';' || text === '\n' || text === ',') {
        if (tokens.take().text !== ',') firstOpen = rows.length;
        parted = true;
        continue;
      }
      if (!parted && !spaced) throw tokens.unexpected();
      parted = false;
      let part = this.#plainEntry() ?? this.#entryOrBlock(context, line);
      if (typeof part === 'object' && opener === '{') part = part instanceof Map || !isSingle(part) ? '[…]' : part;
      if (typeof part === 'object') this.#append(rows, firstOpen, this.#matrix(part).rows, entryLine);
      else if (rows.length === firstOpen + 1) rows[firstOpen].entries.push(part);
      else this.#append(rows, firstOpen, single(part, entryLine).rows, entryLine);
    }
    return { line, rows };
  }

  /** A number or an unknown word that is a whole entry, as nearly all are. */
  #plainEntry(): Entry | undefined {
    const tokens = this.#tokens;
    const signs = isSign(tokens.current.text) && !tokens.peek(1).spaced ? 1 : 0;
    const [{ text }, next] = [tokens.peek(signs), tokens.peek(signs + 1)];
    const startsEntry = isSign(next.text) ? !tokens.peek(signs + 2).spaced : /^(\w|\.\d|['"].)/.test(next.text);
    if (!(next.spaced && startsEntry) && !/^[;,\n\]}]/.test(next.text)) return undefined;
    if (!isNumber(text)) return signs === 0 && this.#isUnknown(text) ? tokens.take().text : undefined;
    return (signs > 0 && tokens.take().text === '-' ? -1 : 1) * numberOf(tokens.take().text);
  }

  /** An assignment within brackets shows that the bracket in line `opened` was left open. */
  #entryOrBlock(context: Context, opened: number): Value {
    const tokens = this.#tokens;
    let at = 0;
    while (isName(tokens.peek(at).text) && tokens.peek(at + 1).text === '.') at += 2;
    if (tokens.peek(at + 1).text === '=') throw lineError(opened, 'the bracket is never closed.');
    return this.#range(context);
  }

  /** Sets a block to the right of the rows from `firstOpen` on, or starts them with it. */
  #append(rows: MatrixRow[], firstOpen: number, block: readonly MatrixRow[], line: number): void {
    const height = rows.length - firstOpen;
    if (!block[0]?.entries.length) return;
    if (height > 0 && height !== block.length)
      throw lineError(line, `blocks of ${height} and ${block.length} rows cannot stand side by side.`);
    for (const [i, source] of block.entries()) {
      const row = this.#calculator.copyRow(source);
      if (height === 0) rows.push(row);
      else for (const entry of row.entries) rows[firstOpen + i].entries.push(entry);
    }
  }
}
