import { groupByKey } from '../lists.js';
import { derivativesAtEdge, isConstantNear, type TermAtPoint } from '../shapes/edge.js';
import type { Kernel } from '../shapes/routine.js';
import type { Shape } from '../shapes/shape.js';
import { type Group, Order, type Piece } from './piece.js';

/** How many intermediates deep to look for one that is constant. */
const depthLimit = 16;

/** The careful way to a piece's derivatives, for the points at which its kernels give one that is not finite. */
export class EdgeMender {
  private readonly piece: Piece;
  private readonly shapes: readonly Shape[];
  private readonly z: Float64Array;
  private readonly constantColumns: Map<number, boolean> = new Map();
  private termsByRow?: { starts: Int32Array; order: Int32Array };

  /** `z` holds the value of each column whenever `run` is called. */
  constructor(piece: Piece, shapes: readonly Shape[], z: Float64Array) {
    this.piece = piece;
    this.shapes = shapes;
    this.z = z;
  }

  /** Does what the group's kernel does, but mends each term before it is added to `out`. */
  run(group: Group, order: Order, kernel: Kernel, multipliers: Float64Array | undefined, out: Float64Array): void {
    const { terms, jacobianSlots, hessianSlots } = this.piece;
    const { tokens, inputCount, dataCount, hessianPairs } = this.shapes[group.shape];
    const size = order === Order.jacobian ? inputCount : hessianPairs.length / 2;
    const results = new Float64Array(size * group.count);
    const ownSlots = new Int32Array(results.length);
    for (let k = 0; k < ownSlots.length; k++) ownSlots[k] = k;
    kernel(terms, group, this.z, ownSlots, 0, results, multipliers);
    this.constantColumns.clear();
    for (let k = 0; k < results.length && tokens; k++) {
      if (Number.isFinite(results[k])) continue;
      const t = Math.floor(k / size);
      const multiplier = multipliers ? multipliers[terms.rows[group.firstTerm + t]] : 1;
      const weight = terms.data[group.firstDatum + t * (dataCount + 1)] * multiplier;
      const [term, moving] = this.termAt(group, t, tokens, 0);
      const outputs = results.subarray(t * size, (t + 1) * size);
      if (order === Order.jacobian) mendGradient(term, moving, weight, outputs);
      else mendHessian(term, moving, weight, outputs, hessianPairs);
      k = (t + 1) * size - 1;
    }
    const [slots, first] =
      order === Order.jacobian ? [jacobianSlots, group.firstInput] : [hessianSlots, group.firstPair];
    for (let k = 0; k < results.length; k++) out[slots[first + k]] += results[k];
  }

  /** A group's term t, and which of its inputs can change. */
  private termAt(group: Group, t: number, tokens: Int32Array, depth: number): [TermAtPoint, boolean[]] {
    const { inputs, data } = this.piece.terms;
    const { inputCount, dataCount } = this.shapes[group.shape];
    const [input, datum] = [group.firstInput + t * inputCount, group.firstDatum + t * (dataCount + 1) + 1];
    const columns = inputs.subarray(input, input + inputCount);
    return [
      { tokens, inputs: Float64Array.from(columns, (c) => this.z[c]), data: data.subarray(datum, datum + dataCount) },
      Array.from(columns, (column) => !this.isConstant(column, depth)),
    ];
  }

  private isConstant(column: number, depth: number): boolean {
    const { sources, sizes, rows, terms, groups } = this.piece;
    if (sources[column] >= 0 || depth >= depthLimit) return false;
    const known = this.constantColumns.get(column);
    if (known !== undefined) return known;
    const row = sizes[Order.value] - 1 - sources[column];
    let constant = true;
    for (let entry = rows.starts[row]; entry < rows.linearEnds[row] && constant; entry++) {
      constant = rows.coefficients[entry] === 0 || this.isConstant(rows.columns[entry], depth + 1);
    }
    this.termsByRow ??= groupByKey(terms.rows, rows.constants.length);
    const { starts, order } = this.termsByRow;
    for (let at = starts[row]; at < starts[row + 1] && constant; at++) {
      const group = groups.findLast(({ firstTerm }) => firstTerm <= order[at]) as Group;
      const { tokens } = this.shapes[group.shape];
      constant =
        tokens !== undefined && isConstantNear(...this.termAt(group, order[at] - group.firstTerm, tokens, depth + 1));
    }
    this.constantColumns.set(column, constant);
    return constant;
  }
}

function mendGradient(term: TermAtPoint, moving: readonly boolean[], weight: number, outputs: Float64Array): void {
  const slope = derivativesAtEdge(term, moving, Order.jacobian);
  if (!slope) return;
  outputs.set(outputs.map((value, i) => (Number.isFinite(value) ? value : weight * slope(i))));
  // √(x·y) at x = 0 has no gradient, but it has a slope by y, which is all that matters if x is fixed. At the origin it
  // has a slope by each, and those must not pass for a gradient.
  const partials = outputs.map((value, i) => {
    if (Number.isFinite(value)) return value;
    const alone = moving.map((moves, k) => moves && k === i);
    return weight * (derivativesAtEdge(term, alone, Order.jacobian)?.(i) ?? NaN);
  });
  if (!partials.every(Number.isFinite)) outputs.set(partials);
}

function mendHessian(
  term: TermAtPoint,
  moving: readonly boolean[],
  weight: number,
  outputs: Float64Array,
  pairs: readonly number[],
): void {
  for (let k = 0; k < outputs.length; k++) {
    if (Number.isFinite(outputs[k])) continue;
    const [i, j] = [pairs[2 * k], pairs[2 * k + 1]];
    const both = moving.map((moves, input) => moves && (input === i || input === j));
    const curvature = derivativesAtEdge(term, both, Order.hessian);
    if (!curvature) return;
    outputs[k] = weight * curvature(i, j);
  }
}
