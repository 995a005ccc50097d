import {
  expandPieces,
  type Functions,
  fixedValue,
  Kind,
  kindOf,
  Op,
  piecesOf,
  positionOfLeaf,
  reference,
  Tape,
  type TapeProblem,
} from '@optigraph/autodiff/tape';
import { ModelError } from '@optigraph/core';

/** A model's functions in the format's own terms. Its leaves are constants, and variables by their index in x. */
export interface PlainModel extends Functions {
  readonly variableCount: number;
}

function whereNegative(tape: Tape, a: number, whenTrue: number, whenFalse: number): number {
  tape.share(a);
  return tape.apply(Op.ifElse, [tape.apply(Op.less, [a, tape.constant(0)]), whenTrue, whenFalse]);
}

function signedPower(tape: Tape, a: number, exponent: number): number {
  const sign = whereNegative(tape, a, tape.constant(-1), tape.constant(1));
  return tape.apply(Op.mul, [sign, tape.apply(Op.pow, [tape.apply(Op.abs, [a]), exponent])]);
}

/** For the operations that the format lacks, or that only its newest readers know. */
const substitutes: Partial<Record<Op, (tape: Tape, a: number, b: number) => number>> = {
  [Op.sign]: (tape, a) => whereNegative(tape, a, tape.constant(-1), tape.apply(Op.less, [tape.constant(0), a])),
  [Op.cbrt]: (tape, a) => signedPower(tape, a, tape.constant(1 / 3)),
  [Op.logistic]: (tape, a) => {
    // Each branch keeps its exponential from overflowing.
    const ratio = (top: number, power: number): number =>
      tape.apply(Op.div, [top, tape.apply(Op.add, [tape.constant(1), tape.apply(Op.exp, [power])])]);
    return whereNegative(tape, a, ratio(tape.apply(Op.exp, [a]), a), ratio(tape.constant(1), tape.apply(Op.neg, [a])));
  },
  [Op.signpow]: (tape, a, b) => {
    const fixed = kindOf(b) === Kind.constant;
    if (fixed && tape.value(b) === 1) return a;
    const power = signedPower(tape, a, b);
    // The derivative by the exponent holds the logarithm of the base.
    return fixed
      ? power
      : tape.apply(Op.ifElse, [tape.apply(Op.equal, [a, tape.constant(0)]), tape.constant(0), power]);
  },
  [Op.expm1]: (tape, a) => tape.apply(Op.sub, [tape.apply(Op.exp, [a]), tape.constant(1)]),
  [Op.log1p]: (tape, a) => tape.apply(Op.log, [tape.apply(Op.add, [tape.constant(1), a])]),
  [Op.log2]: (tape, a) => tape.apply(Op.div, [tape.apply(Op.log, [a]), tape.constant(Math.LN2)]),
};

class Rewriter {
  readonly tape: Tape = new Tape();
  private readonly problem: TapeProblem;
  private readonly copies: Map<number, number> = new Map();
  /** A reference r is still to be visited; −1 − r is a node whose operands are the last `results`. */
  private readonly pending: number[] = [];
  private readonly results: number[] = [];

  constructor(problem: TapeProblem) {
    this.problem = problem;
  }

  copy(root: number): number {
    const { problem, tape, pending, results, copies } = this;
    const source = problem.tape;
    let top = 0;
    for (let ref: number | undefined = root; ref !== undefined; ref = pending.pop()) {
      if (ref < 0) {
        const node = -1 - ref;
        top -= source.operandCount(node);
        results[top] = this.operation(node, top);
        if (source.isShared(node)) copies.set(node, results[top]);
      } else if (kindOf(ref) !== Kind.node) {
        const position = positionOfLeaf(problem, ref);
        results[top] = position < 0 ? tape.constant(fixedValue(problem, ref)) : reference(Kind.variable, position);
      } else if (source.isShared(ref) && copies.has(ref)) {
        results[top] = copies.get(ref) as number;
        tape.share(results[top]);
      } else {
        pending.push(-1 - ref);
        for (let k = source.operandCount(ref) - 1; k >= 0; k--) pending.push(source.operand(ref, k));
        continue;
      }
      top++;
    }
    return results[0];
  }

  private operation(node: number, from: number): number {
    const { tape, results } = this;
    const source = this.problem.tape;
    const op = source.op(node);
    if (op === Op.call) {
      const pieces = piecesOf(source.functionOf(node));
      if (pieces) return expandPieces(tape, pieces, results.slice(from, from + pieces.breaks.length));
      throw new ModelError(`An .nl file cannot hold the function ${source.functionOf(node).name}.`);
    }
    const first = results[from];
    if (op === Op.ifElse && kindOf(first) === Kind.constant) return results[from + (tape.value(first) ? 1 : 2)];
    return (
      substitutes[op]?.(tape, first, results[from + 1]) ?? tape.apply(op, results, from, source.operandCount(node))
    );
  }
}

/**
 * Puts numbers for parameters and held variables, and folds what is then constant: a product with a parameter becomes
 * linear, and the AMPL Solver Library misreads a defined variable that depends on no variable.
 */
export function plainModel(problem: TapeProblem): PlainModel {
  const rewriter = new Rewriter(problem);
  const [rows, terms] = [problem.rows, problem.terms].map((roots) => roots.map((root) => rewriter.copy(root)));
  return { tape: rewriter.tape, variableCount: problem.start.length, rows, terms, termWeights: problem.termWeights };
}
