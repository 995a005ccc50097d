import type { DerivativeRule } from './derivatives.js';

/**
 * A matrix by rows. As *jets*, its entry [3i + a][3j + b] is the derivative of order a by x and b by y at the grid's
 * point (i, j); a table of one argument has a single column.
 */
export interface Matrix {
  readonly width: number;
  readonly entries: Float64Array;
}

/** Applies a map to each line along an axis: to the columns for axis 0, and to the rows for axis 1. */
export function mapLines({ width, entries }: Matrix, axis: number, map: (line: Float64Array) => Float64Array): Matrix {
  const height = entries.length / width;
  const [count, length] = axis === 0 ? [width, height] : [height, width];
  const line = new Float64Array(length);
  let result: Matrix | undefined;
  for (let k = 0; k < count; k++) {
    for (let m = 0; m < length; m++) line[m] = entries[axis === 0 ? m * width + k : k * width + m];
    const mapped = map(line);
    result ??= { width: axis === 0 ? width : mapped.length, entries: new Float64Array(count * mapped.length) };
    for (let m = 0; m < mapped.length; m++)
      result.entries[axis === 0 ? m * width + k : k * mapped.length + m] = mapped[m];
  }
  return result as Matrix;
}

/** The jets that a rule gives along each axis in turn. */
export function jetsOf(axes: readonly Float64Array[], values: Float64Array, rule: DerivativeRule): Matrix {
  return axes.reduce<Matrix>(
    (matrix, points, axis) =>
      mapLines(matrix, axis, (line) => {
        const orders = [line, ...rule(points, line)];
        return new Float64Array(3 * line.length).map((_, k) => orders[k % 3][Math.floor(k / 3)]);
      }),
    { width: axes[1]?.length ?? 1, entries: values },
  );
}
