import { ModelError, OptionError } from '@optigraph/core';
import { checkPattern, denseLdl, fromTriplets, ldl, multiply } from '@optigraph/sparse';
import { expect, test } from 'vitest';
import { grid } from './matrices.js';

function expectError(action: () => unknown, kind: typeof ModelError, message: RegExp) {
  expect(action).toThrow(kind);
  expect(action).toThrow(message);
}

test('triplets are mirrored, sorted and summed', () => {
  const matrix = fromTriplets(3, [0, 2, 1, 2, 0], [2, 2, 0, 0, 0], [1, 5, 0, 2, 4]);
  expect(matrix).toEqual({
    size: 3,
    columnStarts: Int32Array.of(0, 3, 3, 4),
    rowIndices: Int32Array.of(0, 1, 2, 2),
    values: Float64Array.of(4, 0, 3, 5),
  });
  expect([...multiply(matrix, [1, 10, 100])]).toEqual([304, 0, 503]);
  expectError(() => fromTriplets(2, [0, 2], [0, 0], [1, 1]), ModelError, /Entry 1, at \(2, 0\)/);
  expectError(() => multiply(matrix, [1]), ModelError, /3 entries, not 1/);
});

test.each([
  [[0, 1, 2], [0, 0], /Column 1 has the row 0/],
  [[0, 2, 2], [1, 0], /Column 0 has the row 0/],
  [[0, 2, 2], [1, 1], /Column 0 has the row 1/],
  [[0, 1, 1], [2], /Column 0 has the row 2/],
  [[0, -1, 1], [0], /Column 0 ends before/],
  [[0, 1], [0], /columnStarts must have 3/],
  [[0, 1, 2], [0], /rowIndices must have 2/],
])('refuses the pattern %j, %j', (starts, rows, message) => {
  const pattern = { size: 2, columnStarts: Int32Array.from(starts), rowIndices: Int32Array.from(rows) };
  expectError(() => checkPattern(pattern), ModelError, message);
  expectError(() => ldl().create().analyze(pattern), ModelError, message);
});

test('refuses bad options by name', () => {
  expectError(() => ldl({ pivotTreshold: 0.1 }), OptionError, /Did you mean "pivotThreshold"/);
  for (const pivotThreshold of [0, 0.5, Number.NaN, '0.1']) {
    expectError(() => ldl({ pivotThreshold }), OptionError, /"pivotThreshold"/);
  }
  expectError(() => ldl({ ordering: 'metis' }), OptionError, /"ordering"/);
  expectError(() => denseLdl({ webAssembly: 1 }), OptionError, /"webAssembly" of denseLdl/);
});

test('refuses calls out of order and arrays of the wrong length, and stays usable', () => {
  const matrix = grid(2, 1);
  const solver = ldl().create();
  expectError(() => solver.factorize(matrix.values), ModelError, /call analyze first/);
  expectError(() => solver.analyze(matrix, { values: new Float64Array(1) }), ModelError, /"values" must have 3/);
  expectError(() => ldl().createPartial().analyze(matrix, 3), ModelError, /borderSize/);
  solver.analyze(matrix);
  expectError(() => solver.factorize(new Float64Array(2)), ModelError, /values must have 3/);
  expect(solver.factorize(new Float64Array(3)).status).toBe('singular');
  expectError(() => solver.solve(new Float64Array(2)), ModelError, /until factorize/);
  expect(solver.factorize(matrix.values).status).toBe('ok');
  expectError(() => solver.solve(new Float64Array(3)), ModelError, /right-hand side must have 2/);
  solver.dispose();
  solver.dispose();
  expectError(() => solver.solve(new Float64Array(2)), ModelError, /dispose last/);
});
