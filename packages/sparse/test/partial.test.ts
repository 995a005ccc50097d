import { denseLdl, ldl } from '@optigraph/sparse';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  backwardError,
  build,
  type Entry,
  eigenvaluesBelow,
  indefinite,
  randomSource,
  randomVector,
  seeds,
} from './matrices.js';

function unpack(packed: Float64Array, size: number) {
  const entries: Entry[] = [];
  for (let j = 0; j < size; j++) for (let i = j; i < size; i++) entries.push([i, j, packed[entries.length]]);
  return build(size, entries);
}

test.each([
  ['ldl', ldl({ pivotThreshold: 0.01 })],
  ['ldl in plain JavaScript', ldl({ pivotThreshold: 0.01, webAssembly: false })],
])('%s: the interior and the remainder together solve the whole', (_, factory) => {
  const dense = denseLdl().create();
  let passedUp = 0;
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 60 }), fc.constantFrom(0.01, 0.05, 0.3), seeds, (size, density, seed) => {
      const random = randomSource(seed);
      const matrix = indefinite(size, density, random);
      const [negative, notPositive] = eigenvaluesBelow(matrix, [-1e-6, 1e-6]);
      fc.pre(negative === notPositive);
      const borderSize = Math.floor(random() * (size + 1));
      const solver = factory.createPartial();
      solver.analyze(matrix, borderSize, { values: matrix.values });
      const { inertia, delayed, complement } = solver.factorize(matrix.values);
      passedUp += delayed;
      expect(inertia.positive + inertia.negative + delayed + borderSize).toBe(size);

      dense.analyze(unpack(complement, borderSize + delayed));
      expect(inertia.negative + dense.factorize(complement).inertia.negative).toBe(negative);
      const rhs = randomVector(size, random);
      const [x, reduced] = [rhs.slice(), new Float64Array(borderSize + delayed)];
      solver.forward(x, reduced);
      dense.solve(reduced);
      solver.backward(x, reduced);
      expect(backwardError(matrix, x, rhs)).toBeLessThan(1e-8);
      solver.dispose();
    }),
  );
  dense.dispose();
  expect(passedUp).toBeGreaterThan(20);
});

test('a small pivot is kept at first, and passed up once the solver is asked to improve', () => {
  const { values, ...pattern } = build(2, [
    [0, 0, 1e-7],
    [1, 0, 1],
  ]);
  const solver = ldl().createPartial();
  solver.analyze(pattern, 1);
  expect(solver.factorize(values)).toMatchObject({ delayed: 0, complement: Float64Array.of(-1e7) });
  solver.improve();
  expect(solver.factorize(values)).toMatchObject({ delayed: 1, complement: Float64Array.of(0, 1, 1e-7) });
  solver.dispose();
});

test('an interior unknown that is coupled to nothing makes the matrix singular', () => {
  const matrix = build(3, [
    [1, 1, 2],
    [2, 1, 1],
  ]);
  const solver = ldl().createPartial();
  solver.analyze(matrix, 1);
  expect(solver.factorize(matrix.values).status).toBe('singular');
  solver.dispose();
});
