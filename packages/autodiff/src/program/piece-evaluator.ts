import type { KernelMode } from '../shapes/kernel.js';
import type { Shape } from '../shapes/shape.js';
import { ChainRule } from './chain-rule.js';
import { EdgeMender } from './edge-mender.js';
import { type Chain, type Group, Order, type Piece, type Rows } from './piece.js';

function linearPart(
  { starts, linearEnds, columns, coefficients, constants }: Rows,
  row: number,
  z: Float64Array,
): number {
  let total = constants[row];
  for (let entry = starts[row], end = linearEnds[row]; entry < end; entry++)
    total += coefficients[entry] * z[columns[entry]];
  return total;
}

// Each long loop is a function of its own. V8 optimizes a loop while it runs, and would throw that code away each
// time that it came to a statement after the loop which had not run yet.

function linearParts(rows: Rows, z: Float64Array, out: Float64Array): void {
  for (let row = 0; row < out.length; row++) out[row] = linearPart(rows, row, z);
}

function gather(x: Float64Array, sources: Int32Array, z: Float64Array): void {
  for (let column = 0; column < sources.length; column++) z[column] = x[sources[column]];
}

function areFinite(values: Float64Array): boolean {
  for (let k = 0; k < values.length; k++) if (values[k] - values[k] !== 0) return false;
  return true;
}

/** Computes one piece's values and derivatives. It owns the piece's `terms.data`, where parameters are written. */
export class PieceEvaluator {
  private readonly piece: Piece;
  private readonly shapes: readonly Shape[];
  private readonly mode: KernelMode;
  /** The value of each column. */
  private readonly z: Float64Array;
  private readonly rule: ChainRule | undefined;
  /** Missing if all terms are polynomials, whose domain has no edge. */
  private readonly mender: EdgeMender | undefined;
  /** The highest order that `rule` holds for `z`, or −1. */
  private known: number = -1;

  constructor(piece: Piece, shapes: readonly Shape[], mode: KernelMode) {
    this.piece = piece;
    this.shapes = shapes;
    this.mode = mode;
    this.z = new Float64Array(piece.sources.length);
    this.rule = piece.chain && new ChainRule(piece.chain, piece);
    this.mender = shapes.some(({ degree }) => degree === Infinity) ? new EdgeMender(piece, shapes, this.z) : undefined;
  }

  setParameters(values: Float64Array): void {
    const { parameterUses, terms } = this.piece;
    for (let k = 0; k < parameterUses.length; k += 2) terms.data[parameterUses[k]] = values[parameterUses[k + 1]];
    if (parameterUses.length > 0) this.known = -1;
  }

  /** `out` has the piece's size for that order. The Hessian, and only that, takes a multiplier for each output. */
  evaluate(order: Order, x: Float64Array, multipliers: Float64Array | undefined, out: Float64Array): void {
    const { piece, rule, z } = this;
    const { sources, rows, groups, chain } = piece;
    if (chain && rule) {
      this.evaluateChain(chain, rule, order, x, multipliers, out);
      return;
    }
    if (order === Order.value || groups.length > 0) gather(x, sources, z);
    if (order === Order.value) {
      linearParts(rows, z, out);
      for (let k = 0; k < groups.length; k++) this.run(groups[k], order, undefined, out);
    } else this.differentiate(order, multipliers, out);
  }

  /** The Jacobian or the Hessian by the columns. */
  private differentiate(
    order: Order,
    multipliers: Float64Array | undefined,
    out: Float64Array,
    mender?: EdgeMender,
  ): void {
    const { rows, groups } = this.piece;
    if (order === Order.jacobian) out.set(rows.coefficients);
    else out.fill(0);
    for (let k = 0; k < groups.length; k++) this.run(groups[k], order, multipliers, out, mender);
    if (!mender && this.mender && !areFinite(out)) this.differentiate(order, multipliers, out, this.mender);
  }

  private evaluateChain(
    chain: Chain,
    rule: ChainRule,
    order: Order,
    x: Float64Array,
    multipliers: Float64Array | undefined,
    out: Float64Array,
  ): void {
    this.moveTo(x);
    if (this.known < Order.value) {
      this.sweepLevels(chain, rule.values);
      this.known = Order.value;
    }
    if (this.known < Order.jacobian && order > Order.value) {
      this.differentiate(Order.jacobian, undefined, rule.partials);
      rule.accumulateGradients();
      this.known = Order.jacobian;
    }
    if (order === Order.value) out.set(rule.values.subarray(0, out.length));
    else if (order === Order.jacobian) out.set(rule.gradients.subarray(rule.gradients.length - out.length));
    else if (multipliers && chain.product) {
      rule.accumulateAdjoints(multipliers);
      this.differentiate(Order.hessian, rule.adjoints, rule.pairs);
      rule.multiply(chain.product, out);
    }
  }

  private moveTo(x: Float64Array): void {
    const { z } = this;
    const { sources } = this.piece;
    for (let column = 0; column < sources.length; column++) {
      if (sources[column] < 0 || Object.is(z[column], x[sources[column]])) continue;
      z[column] = x[sources[column]];
      this.known = -1;
    }
  }

  private sweepLevels({ order, levelStarts, columnOf }: Chain, values: Float64Array): void {
    const { z } = this;
    const { rows, groups } = this.piece;
    const outputCount = order.length - columnOf.length;
    for (let level = 0, next = 0; level + 1 < levelStarts.length; level++) {
      const end = levelStarts[level + 1];
      for (let at = levelStarts[level]; at < end; at++) values[order[at]] = linearPart(rows, order[at], z);
      for (; next < groups.length && groups[next].level === level; next++) {
        this.run(groups[next], Order.value, undefined, values);
      }
      if (end === order.length) break;
      for (let at = levelStarts[level]; at < end; at++) z[columnOf[order[at] - outputCount]] = values[order[at]];
    }
  }

  private run(
    group: Group,
    order: Order,
    multipliers: Float64Array | undefined,
    out: Float64Array,
    mender?: EdgeMender,
  ): void {
    const { terms, jacobianSlots, hessianSlots } = this.piece;
    const shape = this.shapes[group.shape];
    if (order === Order.hessian && shape.hessianPairs.length === 0) return;
    const kernel = shape.kernels[order].choose(this.mode, group.count);
    if (mender) mender.run(group, order, kernel, multipliers, out);
    else if (order === Order.value) kernel(terms, group, this.z, terms.rows, group.firstTerm, out, undefined);
    else if (order === Order.jacobian) kernel(terms, group, this.z, jacobianSlots, group.firstInput, out, undefined);
    else kernel(terms, group, this.z, hessianSlots, group.firstPair, out, multipliers);
  }
}
