/**
 * Factorizes the Laplacians of many separate cubes as one matrix, to show how large the factors of one thread can be.
 *
 *     npx tsx bench/capacity.ts CUBES
 */
import { ldl, multiply, type SymmetricMatrix } from '@optigraph/sparse';

const SIDE = 30;

function cubes(count: number): SymmetricMatrix {
  const size = count * SIDE ** 3;
  const columnStarts = new Int32Array(size + 1);
  const rowIndices = new Int32Array(4 * size);
  const values = new Float64Array(4 * size).fill(-1);
  let end = 0;
  for (let j = 0; j < size; j++) {
    values[end] = 6;
    rowIndices[end++] = j;
    for (let step = 1; step < SIDE ** 3; step *= SIDE) {
      if (Math.floor(j / step) % SIDE < SIDE - 1) rowIndices[end++] = j + step;
    }
    columnStarts[j + 1] = end;
  }
  return { size, columnStarts, rowIndices: rowIndices.subarray(0, end), values: values.subarray(0, end) };
}

const matrix = cubes(Number(process.argv[2]));
const solver = ldl().create();
await solver.analyze(matrix);
const { status } = await solver.factorize(matrix.values);
const x = multiply(matrix, new Float64Array(matrix.size).fill(1));
await solver.solve(x);
const error = x.reduce((worst, value) => Math.max(worst, Math.abs(value - 1)), 0);
const entries = solver.report?.().factorEntries ?? 0;
console.log(
  `${status}: order ${matrix.size}, ${entries} entries of L, ${(entries / 2 ** 27).toFixed(2)} GiB, error ${error}`,
);
