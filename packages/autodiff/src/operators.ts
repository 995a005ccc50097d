/** The operations of which expressions are made. A condition is 1 where it holds, 0 where not, NaN where undefined. */
export enum Op {
  add,
  sub,
  mul,
  div,
  neg,
  pow,
  abs,
  min,
  max,
  sqrt,
  cbrt,
  exp,
  expm1,
  log,
  log1p,
  log2,
  log10,
  sin,
  cos,
  tan,
  asin,
  acos,
  atan,
  atan2,
  sinh,
  cosh,
  tanh,
  asinh,
  acosh,
  atanh,
  floor,
  ceil,
  sign,
  less,
  lessOrEqual,
  equal,
  and,
  or,
  not,
  ifElse,
  /** a·b, but 0 wherever a is 0, even if b is undefined. Only derivatives contain it. */
  guardedMul,
  /** Takes any number of operands. */
  sum,
  /** A user's function. */
  call,
  /** 1 / (1 + e⁻ᵃ). */
  logistic,
  /** sign(a)·|a|ᵇ. */
  signpow,
  /** C's `fmod`: the remainder of a / b, with the sign of a. */
  mod,
}

/** An operation with a fixed number of operands. */
export interface Operator {
  readonly arity: number;
  readonly evaluate: (a: number, b: number, c: number) => number;
  /** The same computation as JavaScript, with `$0`, `$1` and `$2` for the operands. */
  readonly source: string;
  /** What stands between the operands in messages, unless it is written as a function. */
  readonly symbol?: string;
}

/** Whether `Math` has the operation under the same name. */
function isMathFunction(op: Op): boolean {
  return op >= Op.pow && op <= Op.sign;
}

/** Whether templates know the operation as a function, under its name in `Op`. */
export function isNamedFunction(op: Op): boolean {
  return isMathFunction(op) || (op >= Op.logistic && op <= Op.mod);
}

function row(arity: number, evaluate: Operator['evaluate'], source: string, symbol?: string): Operator {
  return { arity, evaluate, source, symbol };
}

function buildTable(): Operator[] {
  const table: Operator[] = [];
  for (let op: Op = Op.pow; isMathFunction(op); op++) {
    const math = Math[Op[op] as 'atan2'];
    table[op] =
      math.length === 2
        ? row(2, (a, b) => math(a, b), `Math.${Op[op]}($0, $1)`, op === Op.pow ? '^' : undefined)
        : row(1, math, `Math.${Op[op]}($0)`);
  }
  table[Op.add] = row(2, (a, b) => a + b, '$0 + $1', '+');
  table[Op.sub] = row(2, (a, b) => a - b, '$0 - $1', '-');
  table[Op.mul] = row(2, (a, b) => a * b, '$0 * $1', '*');
  table[Op.div] = row(2, (a, b) => a / b, '$0 / $1', '/');
  table[Op.neg] = row(1, (a) => -a, '-$0');
  table[Op.less] = row(2, (a, b) => (a < b ? 1 : a >= b ? 0 : NaN), '$0 < $1 ? 1 : $0 >= $1 ? 0 : NaN', '<');
  table[Op.lessOrEqual] = row(2, (a, b) => (a <= b ? 1 : a > b ? 0 : NaN), '$0 <= $1 ? 1 : $0 > $1 ? 0 : NaN', '<=');
  table[Op.equal] = row(
    2,
    (a, b) => (a === b ? 1 : a < b || a > b ? 0 : NaN),
    '$0 === $1 ? 1 : $0 < $1 || $0 > $1 ? 0 : NaN',
    '==',
  );
  table[Op.and] = row(2, (a, b) => Math.abs(Math.sign(a && b)), 'Math.abs(Math.sign($0 && $1))', '&&');
  table[Op.or] = row(
    2,
    (a, b) => Math.abs(Math.sign(a === 0 ? b : a)),
    'Math.abs(Math.sign($0 === 0 ? $1 : $0))',
    '||',
  );
  table[Op.not] = row(1, (a) => 1 - Math.abs(Math.sign(a)), '1 - Math.abs(Math.sign($0))');
  table[Op.ifElse] = row(3, (a, b, c) => (a ? b : a === 0 ? c : NaN), '$0 ? $1 : $0 === 0 ? $2 : NaN');
  table[Op.guardedMul] = row(2, (a, b) => (a === 0 ? 0 : a * b), '$0 === 0 ? 0 : $0 * $1');
  table[Op.logistic] = row(1, (a) => 1 / (1 + Math.exp(-a)), '1 / (1 + Math.exp(-$0))');
  table[Op.signpow] = row(2, (a, b) => Math.sign(a) * Math.abs(a) ** b, 'Math.sign($0) * Math.abs($0) ** $1');
  table[Op.mod] = row(2, (a, b) => a % b, '$0 % $1');
  return table;
}

/** One row for each `Op` but `sum` and `call`. */
export const operators: readonly Operator[] = buildTable();

/** Applies an operation other than `call` to `values[from … from + count − 1]`. */
export function applyOperator(op: Op, values: ArrayLike<number>, from: number, count: number): number {
  if (op !== Op.sum) {
    return operators[op].evaluate(values[from], count > 1 ? values[from + 1] : 0, count > 2 ? values[from + 2] : 0);
  }
  let total = 0;
  for (let k = 0; k < count; k++) total += values[from + k];
  return total;
}

/** Whether an infinite operand can give a finite result by design, as in `min(x, Infinity)`. */
export function takesInfinity(op: Op): boolean {
  return op === Op.min || op === Op.max || (op >= Op.less && op <= Op.equal);
}

/** Whether an operation has a derivative by its operand k that can differ from 0. */
export function passesSlope(op: Op, k: number): boolean {
  return op === Op.ifElse ? k > 0 : op < Op.floor || op > Op.not;
}

/** A function that a user supplies with its derivatives. Where it is undefined, it returns NaN. */
export interface FunctionDefinition {
  /** For messages. */
  readonly name: string;
  value(...point: number[]): number;
  /** One partial derivative for each argument. */
  gradient(...point: number[]): ArrayLike<number>;
  /** Second derivatives by rows; only the lower triangle is read. Without it, a model has no Hessian. */
  hessian?(...point: number[]): ArrayLike<ArrayLike<number>>;
}
