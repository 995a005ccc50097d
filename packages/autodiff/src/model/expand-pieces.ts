import { Op } from '../operators.js';
import type { Pieces } from '../piecewise.js';
import type { Tape } from './tape.js';

/**
 * Spells out a piecewise polynomial of the references `operands` in conditionals and arithmetic. The conditionals form
 * a balanced tree, so a reader that follows only the branch in force takes logarithmic time.
 */
export function expandPieces(tape: Tape, { breaks, order, coefficients }: Pieces, operands: readonly number[]): number {
  const use = (axis: number): number => {
    tape.share(operands[axis]);
    return operands[axis];
  };
  const stride = breaks.length > 1 ? order * (breaks[1].length + 1) : 1;

  /** Horner's rule from `axis` on, or undefined for 0. */
  const polynomial = (cell: readonly number[], axis: number, first: number): number | undefined => {
    if (axis === breaks.length) return coefficients[first] === 0 ? undefined : tape.constant(coefficients[first]);
    const origin = breaks[axis][Math.max(cell[axis] - 1, 0)];
    let total: number | undefined;
    for (let power = order - 1; power >= 0; power--) {
      if (total !== undefined) {
        total = tape.apply(Op.mul, [tape.apply(Op.sub, [use(axis), tape.constant(origin)]), total]);
      }
      const term = polynomial(cell, axis + 1, first + (cell[axis] * order + power) * (axis === 0 ? stride : 1));
      if (term !== undefined) total = total === undefined ? term : tape.apply(Op.add, [term, total]);
    }
    return total;
  };

  /** Chooses among the pieces `from` to `to` of the first axis that `cell` leaves open. */
  const choose = (cell: readonly number[], from: number = 0, to: number = breaks[cell.length]?.length): number => {
    const axis = cell.length;
    if (axis === breaks.length) return polynomial(cell, 0, 0) ?? tape.constant(0);
    if (from === to) return choose([...cell, from]);
    const middle = (from + to) >> 1;
    const below = tape.apply(Op.less, [use(axis), tape.constant(breaks[axis][middle])]);
    return tape.apply(Op.ifElse, [below, choose(cell, from, middle), choose(cell, middle + 1, to)]);
  };
  return choose([]);
}
