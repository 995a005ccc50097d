import { code, describeLetter, readCount, readFinite, readIndex, type Scanner } from '../bytes/scanner.js';
import { realValued, type Suffix, suffixTargets } from '../suffix.js';
import { ExpressionReader, refusal } from './expression-reader.js';
import type { Header } from './header.js';

export interface Bounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** A constraint that complements a variable. */
export interface Complementarity {
  readonly constraint: number;
  readonly variable: number;
  /** Which of the variable's bounds take part: 1 for the lower, plus 2 for the upper. */
  readonly sides: number;
}

/** Constraints or objectives. Each has two parts, which are −1 until read. */
export class Functions {
  readonly kind: string;
  readonly nonlinear: Int32Array;
  readonly linear: Int32Array;
  readonly hasLinear: Uint8Array;
  linearEntries: number = 0;

  constructor(kind: string, count: number) {
    this.kind = kind;
    this.nonlinear = new Int32Array(count).fill(-1);
    this.linear = new Int32Array(count).fill(-1);
    this.hasLinear = new Uint8Array(count);
  }
}

/** The body of a file, whose segments may come in any order. Bounds that are given again replace the earlier ones. */
export class Segments {
  readonly expressions: ExpressionReader;
  readonly constraints: Functions;
  readonly objectives: Functions;
  readonly maximized: Uint8Array;
  readonly start: Float64Array;
  readonly suffixes: Suffix[] = [];
  variableBounds: Bounds | undefined = undefined;
  constraintBounds: Bounds | undefined = undefined;
  duals: Float64Array | undefined = undefined;
  complementarities: Complementarity[] = [];
  private readonly scanner: Scanner;
  private readonly header: Header;
  private readonly constraintName: ((index: number) => string) | undefined;

  constructor(scanner: Scanner, header: Header, constraintName: ((index: number) => string) | undefined) {
    this.scanner = scanner;
    this.header = header;
    this.constraintName = constraintName;
    this.expressions = new ExpressionReader(scanner, header);
    this.constraints = new Functions('constraint', header.constraints);
    this.objectives = new Functions('objective', header.objectives);
    this.maximized = new Uint8Array(header.objectives);
    this.start = new Float64Array(header.variables);
  }

  read(): void {
    while (this.scanner.nextRecord()) this.segment(this.scanner.letter());
    const missing = this.missingPart();
    if (missing) throw this.scanner.error(`the file ends without ${missing}`);
  }

  private segment(letter: number): void {
    const { scanner, header } = this;
    switch (String.fromCharCode(letter)) {
      case 'C':
        this.nonlinearPart(this.constraints);
        break;
      case 'O':
        this.nonlinearPart(this.objectives);
        break;
      case 'J':
        this.linearPart(this.constraints);
        break;
      case 'G':
        this.linearPart(this.objectives);
        break;
      case 'V':
        this.expressions.definition();
        break;
      case 'b':
        this.variableBounds = this.bounds(header.variables, false);
        break;
      case 'r':
        this.complementarities = [];
        this.constraintBounds = this.bounds(header.constraints, true);
        break;
      case 'x':
        this.values(this.start, 'variable');
        break;
      case 'd':
        this.duals = this.values(this.duals ?? new Float64Array(header.constraints), 'constraint');
        break;
      case 'k':
      case 'K':
        for (let left = readCount(scanner); left > 0; left--) {
          scanner.record();
          scanner.integer();
        }
        break;
      case 'S':
        this.suffixes.push(this.suffix());
        break;
      case 'F':
        for (let field = 0; field < 3; field++) scanner.integer();
        throw refusal(scanner, `the imported function "${scanner.name()}"`);
      case 'L':
        throw refusal(scanner, `the logical constraint ${this.nameOf(header.constraints + scanner.integer())}`);
      default:
        throw scanner.error(`expected the start of a segment, but found ${describeLetter(letter)}`);
    }
  }

  private nonlinearPart(functions: Functions): void {
    const { scanner } = this;
    const { nonlinear, kind } = functions;
    const index = readIndex(scanner, nonlinear.length, kind);
    if (nonlinear[index] >= 0) throw scanner.error(`${kind} ${index} is given twice`);
    if (functions === this.objectives) this.maximized[index] = scanner.integer() === 0 ? 0 : 1;
    nonlinear[index] = this.expressions.expression();
  }

  private linearPart(functions: Functions): void {
    const { scanner } = this;
    const index = readIndex(scanner, functions.linear.length, functions.kind);
    if (functions.hasLinear[index]) throw scanner.error(`the linear part of ${functions.kind} ${index} is given twice`);
    const count = readCount(scanner);
    functions.hasLinear[index] = 1;
    functions.linearEntries += count;
    functions.linear[index] = this.expressions.linearPart(count);
  }

  /** Kind 0 has both bounds, 1 an upper one, 2 a lower one, 3 none, 4 one for both; 5 is a complementarity. */
  private bounds(count: number, ofConstraints: boolean): Bounds {
    const { scanner } = this;
    const lower = new Float64Array(count).fill(-Infinity);
    const upper = new Float64Array(count).fill(Infinity);
    const zero = code('0');
    for (let index = 0; index < count; index++) {
      scanner.record();
      const kind = scanner.letter() - zero;
      if (kind === 5 && ofConstraints) {
        this.complementarities.push(this.complementarity(index));
        continue;
      }
      if (kind < 0 || kind > 4) {
        const owner = `${ofConstraints ? 'constraint' : 'variable'} ${index}`;
        throw scanner.error(
          `expected the kind of the bounds of ${owner}, 0 to ${ofConstraints ? 5 : 4}, but found ${describeLetter(kind + zero)}`,
        );
      }
      if (kind % 2 === 0) lower[index] = scanner.real();
      if (kind <= 1) upper[index] = scanner.real();
      if (kind === 4) upper[index] = lower[index];
    }
    return { lower, upper };
  }

  private complementarity(constraint: number): Complementarity {
    const { scanner, header } = this;
    const sides = scanner.integer();
    const column = scanner.integer();
    if (sides < 0 || sides > 3) throw scanner.error(`the kind of a complementarity is 0 to 3, not ${sides}`);
    if (column < 1 || column > header.variables) {
      throw scanner.error(
        `there is no variable ${column} to complement; here they count from 1 to ${header.variables}`,
      );
    }
    return { constraint, variable: column - 1, sides };
  }

  private values(values: Float64Array, what: string): Float64Array {
    const { scanner } = this;
    for (let left = readCount(scanner); left > 0; left--) {
      scanner.record();
      values[readIndex(scanner, values.length, what)] = readFinite(scanner);
    }
    return values;
  }

  private suffix(): Suffix {
    const { scanner, header } = this;
    const kind = scanner.integer();
    const count = readCount(scanner);
    const name = scanner.name();
    const target = suffixTargets[kind & 3];
    const indices = new Int32Array(count);
    const values = new Float64Array(count);
    for (let k = 0; k < count; k++) {
      scanner.record();
      indices[k] =
        target === 'problem' ? readIndex(scanner, 1, target) : readIndex(scanner, header[target], target.slice(0, -1));
      values[k] = kind & realValued || !header.binary ? scanner.real() : scanner.integer();
    }
    return { name, target, indices, values };
  }

  private nameOf(constraint: number): string {
    const name = this.constraintName?.(constraint);
    return name ? `"${name}"` : String(constraint);
  }

  private missingPart(): string | undefined {
    const { header, constraints, objectives } = this;
    for (const [{ kind, nonlinear }, required] of [
      [constraints, header.nonlinearConstraints],
      [objectives, header.objectives],
    ] as const) {
      const index = nonlinear.subarray(0, required).indexOf(-1);
      if (index >= 0) return `${kind} ${index}`;
    }
    if (header.variables > 0 && !this.variableBounds) return 'the bounds of the variables';
    if (header.constraints > 0 && !this.constraintBounds) return 'the bounds of the constraints';
    for (const [{ kind, linearEntries }, declared] of [
      [constraints, header.jacobianEntries],
      [objectives, header.gradientEntries],
    ] as const) {
      if (linearEntries < declared)
        return `${declared - linearEntries} of the ${declared} coefficients of its ${kind}s`;
    }
    return undefined;
  }
}
