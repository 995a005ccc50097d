import { closestName } from '@optigraph/core';
import { type FunctionDefinition, isNamedFunction, Op, operators, takesInfinity } from '../operators.js';
import { syntaxError, type Token, templateText, tokenize } from './tokens.js';

/** Steps other than an `Op`. Step `firstCall − k` calls the formula's function k. */
export enum Step {
  hole = -1,
  number = -2,
  firstCall = -3,
}

/** A parsed template, or one side of a relation, in postfix order. */
export interface Formula {
  /** Pairs of a step and its argument: the count of operands, or the index of a hole or number. */
  readonly steps: number[];
  readonly numbers: number[];
  /** The template's holes that are operands, and those that are called. */
  readonly holes: number[];
  readonly calledHoles: number[];
  /** Empty until the called holes are filled. */
  readonly functions: readonly FunctionDefinition[];
  takesInfinity: boolean;
}

/** Two or three sides, all joined by `comparison`. */
export interface RelationFormula {
  readonly sides: Formula[];
  readonly comparison: string;
}

const comparisons = ['<', '<=', '>', '>=', '==', '!='];
const arithmetic: Record<string, Op> = { '+': Op.add, '-': Op.sub, '*': Op.mul, '/': Op.div };
const constants = new Map<string, number>([
  ['pi', Math.PI],
  ['π', Math.PI],
  ['Infinity', Infinity],
]);
const functions = new Map<string, Op>([
  ...operators.flatMap((_, op): [string, Op][] => (isNamedFunction(op) ? [[Op[op], op]] : [])),
  ['sum', Op.sum],
  ['ifElse', Op.ifElse],
]);
const depthLimit = 200;

/** Recursive descent with JavaScript's precedence, except that `^` is a power and binds tighter than a sign. */
class Parser {
  private readonly text: string;
  private readonly tokens: Token[];
  private position: number = 0;
  private holeCount: number = 0;
  private depth: number = 0;
  private formula: Formula = emptyFormula();

  constructor(strings: readonly string[]) {
    this.text = templateText(strings);
    this.tokens = tokenize(strings);
  }

  wholeExpression(): Formula {
    this.conditional();
    this.expectEnd();
    return this.formula;
  }

  wholeRelation(): RelationFormula {
    const sides = [this.side()];
    const comparison = this.next.text;
    while (comparisons.includes(this.next.text)) {
      const { text } = this.next;
      if (!['==', '<=', '>='].includes(text)) this.fail(`A constraint takes ==, <= or >=, not ${text}`);
      if (sides.length === 3 || (sides.length === 2 && (text !== comparison || text === '=='))) {
        this.fail('A range is written a <= e <= b or b >= e >= a');
      }
      this.position++;
      sides.push(this.side());
    }
    if (this.next.text === '?') this.fail('In a constraint, a conditional needs parentheses around it');
    this.expectEnd();
    if (sides.length === 1) this.fail('Expected ==, <= or >=');
    return { sides, comparison };
  }

  private get next(): Token {
    return this.tokens[this.position];
  }

  private side(): Formula {
    this.formula = emptyFormula();
    this.additive();
    return this.formula;
  }

  private conditional(): void {
    this.descend();
    this.disjunction();
    if (this.accept('?')) {
      this.conditional();
      this.expect(':');
      this.conditional();
      this.emit(Op.ifElse, 3);
    }
    this.depth--;
  }

  private disjunction(): void {
    for (this.conjunction(); this.accept('||'); this.emit(Op.or, 2)) this.conjunction();
  }

  private conjunction(): void {
    for (this.comparison(); this.accept('&&'); this.emit(Op.and, 2)) this.comparison();
  }

  private comparison(): void {
    this.additive();
    const symbol = this.accept(...comparisons);
    if (!symbol) return;
    this.additive();
    if (symbol === '==' || symbol === '!=') this.emit(Op.equal, 2);
    else this.emit(symbol === '<' || symbol === '>=' ? Op.less : Op.lessOrEqual, 2);
    if (symbol === '!=' || symbol[0] === '>') this.emit(Op.not, 1);
    if (comparisons.includes(this.next.text)) this.fail('In a condition, join comparisons with &&');
  }

  private additive(): void {
    this.multiplicative();
    for (let symbol = this.accept('+', '-'); symbol; symbol = this.accept('+', '-')) {
      this.multiplicative();
      this.emit(arithmetic[symbol], 2);
    }
  }

  private multiplicative(): void {
    this.unary();
    for (let symbol = this.accept('*', '/'); symbol; symbol = this.accept('*', '/')) {
      this.unary();
      this.emit(arithmetic[symbol], 2);
    }
  }

  private unary(): void {
    this.descend();
    const symbol = this.accept('-', '+', '!');
    if (symbol) {
      this.unary();
      if (symbol !== '+') this.emit(symbol === '-' ? Op.neg : Op.not, 1);
    } else {
      this.primary();
      if (this.accept('^')) {
        this.unary();
        this.emit(Op.pow, 2);
      }
    }
    this.depth--;
  }

  private primary(): void {
    const token = this.next;
    const { formula } = this;
    if (token.kind === 'end' || (token.kind === 'symbol' && token.text !== '(')) this.unexpected('a value');
    this.position++;
    if (token.kind === 'symbol') {
      this.conditional();
      this.expect(')');
    } else if (token.kind === 'hole' && this.next.text === '(') {
      const step = Step.firstCall - (formula.calledHoles.push(this.holeCount++) - 1);
      this.emit(step, this.argumentList());
    } else if (token.kind === 'hole') this.emit(Step.hole, formula.holes.push(this.holeCount++) - 1);
    else if (token.kind === 'number' || constants.has(token.text)) {
      const value = constants.get(token.text) ?? Number(token.text.replaceAll('_', ''));
      this.emit(Step.number, formula.numbers.push(value) - 1);
    } else this.namedCall(token);
  }

  private namedCall(token: Token): void {
    const name = token.text;
    const op = functions.get(name);
    if (op === undefined) {
      if (this.next.text !== '(') this.fail(`Unknown name "${name}" (a variable goes in a hole: \${${name}})`, token);
      const closest = name === 'ln' ? 'log' : closestName(name.replace('Math.', ''), functions.keys());
      this.fail(`Unknown function "${name}"${closest ? ` (did you mean "${closest}"?)` : ''}`, token);
    }
    const count = this.argumentList();
    if (op === Op.min || op === Op.max) for (let k = 1; k < count; k++) this.emit(op, 2);
    else if (op === Op.sum || count === operators[op].arity) this.emit(op, count);
    else
      this.fail(
        `${name} takes ${['one argument', 'two arguments', 'three arguments'][operators[op].arity - 1]}`,
        token,
      );
  }

  private argumentList(): number {
    this.expect('(');
    let count = 0;
    do {
      this.conditional();
      count++;
    } while (this.accept(','));
    this.expect(')');
    return count;
  }

  private emit(step: Op | Step, argument: number): void {
    this.formula.steps.push(step, argument);
    this.formula.takesInfinity ||= takesInfinity(step as Op);
  }

  private descend(): void {
    if (++this.depth > depthLimit) this.fail('The nesting is too deep');
  }

  private accept(...symbols: string[]): string | undefined {
    return symbols.includes(this.next.text) ? this.tokens[this.position++].text : undefined;
  }

  private expect(symbol: string): void {
    if (!this.accept(symbol)) this.unexpected(`"${symbol}"`);
  }

  private expectEnd(): void {
    if (this.next.text === '=') this.fail('Equality is written ==');
    if (this.next.kind !== 'end') this.unexpected('an operator');
  }

  private unexpected(wanted: string): never {
    this.fail(`Expected ${wanted} but found ${this.next.kind === 'end' ? 'the end' : `"${this.next.text}"`}`);
  }

  private fail(problem: string, token: Token = this.next): never {
    throw syntaxError(problem, this.text, token.offset);
  }
}

function emptyFormula(): Formula {
  return { steps: [], numbers: [], holes: [], calledHoles: [], functions: [], takesInfinity: false };
}

export function parseExpression(strings: readonly string[]): Formula {
  return new Parser(strings).wholeExpression();
}

export function parseRelation(strings: readonly string[]): RelationFormula {
  return new Parser(strings).wholeRelation();
}
