import type { FunctionDefinition } from './operators.js';

/** A function of one or two arguments that is a polynomial on each cell of a grid, as plain data. */
export interface Pieces {
  /** For messages. */
  readonly name: string;
  /**
   * For each argument, the increasing points at which a new piece begins. With n of them there are n + 1 pieces, the
   * outer ones unbounded. A piece's powers are those of the distance from its first point; for piece 0, from its last.
   */
  readonly breaks: readonly Float64Array[];
  /** The coefficients of a piece along one argument: its degree plus 1. */
  readonly order: number;
  /** Indexed by [piece][power], or with two arguments by [piece][power][piece][power]. Powers increase. */
  readonly coefficients: Float64Array;
}

/** The data of a function that has them, which then can go to a worker or into a file. */
export function piecesOf(definition: FunctionDefinition): Pieces | undefined {
  return (definition as Partial<PiecewiseFunction>).pieces;
}

/** Writes the `derivative` of each power at x to `out`, and returns the piece that holds x. */
function powersAt(breaks: Float64Array, x: number, derivative: number, out: Float64Array): number {
  let piece = 0;
  for (let end = breaks.length; piece < end; ) {
    const middle = (piece + end) >> 1;
    if (x >= breaks[middle]) piece = middle + 1;
    else end = middle;
  }
  const distance = x - breaks[Math.max(piece - 1, 0)];
  out.fill(0);
  for (let k = derivative, power = 1; k < out.length; k++, power *= distance) {
    out[k] = power * (derivative === 0 ? 1 : derivative === 1 ? k : k * (k - 1));
  }
  return piece;
}

/** Evaluates `Pieces` in logarithmic time. Its derivatives come in arrays that the next call overwrites. */
export class PiecewiseFunction implements FunctionDefinition {
  readonly name: string;
  readonly pieces: Pieces;
  private readonly across: Float64Array;
  private readonly along: Float64Array;
  private readonly slopes: Float64Array = new Float64Array(2);
  private readonly curvatures: Float64Array[] = [new Float64Array(1), new Float64Array(2)];

  constructor(pieces: Pieces) {
    this.name = pieces.name;
    this.pieces = pieces;
    this.across = new Float64Array(pieces.order);
    this.along = pieces.breaks.length > 1 ? new Float64Array(pieces.order) : Float64Array.of(1);
  }

  value(x: number, y: number): number {
    return this.derivative(x, y, 0, 0);
  }

  gradient(x: number, y: number): Float64Array {
    this.slopes[0] = this.derivative(x, y, 1, 0);
    if (this.pieces.breaks.length > 1) this.slopes[1] = this.derivative(x, y, 0, 1);
    return this.slopes;
  }

  hessian(x: number, y: number): Float64Array[] {
    const { curvatures } = this;
    curvatures[0][0] = this.derivative(x, y, 2, 0);
    if (this.pieces.breaks.length > 1) {
      curvatures[1][0] = this.derivative(x, y, 1, 1);
      curvatures[1][1] = this.derivative(x, y, 0, 2);
    }
    return curvatures;
  }

  private derivative(x: number, y: number, byX: number, byY: number): number {
    const { across, along } = this;
    const { breaks, order, coefficients } = this.pieces;
    const stride = breaks.length > 1 ? order * (breaks[1].length + 1) : 1;
    let first = powersAt(breaks[0], x, byX, across) * order * stride;
    if (breaks.length > 1) first += powersAt(breaks[1], y, byY, along) * order;
    let total = 0;
    for (let i = order - 1; i >= 0; i--) {
      for (let j = along.length - 1; j >= 0; j--) total += coefficients[first + i * stride + j] * across[i] * along[j];
    }
    return total;
  }
}
