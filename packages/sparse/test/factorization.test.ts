import { denseLdl, ldl } from '@optigraph/sparse';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  backwardError,
  barrierKkt,
  build,
  type Entry,
  eigenvaluesBelow,
  entriesOf,
  grid,
  indefinite,
  randomSource,
  randomVector,
  seeds,
  solveOnce,
} from './matrices.js';

const matrices = fc
  .tuple(fc.integer({ min: 1, max: 70 }), fc.constantFrom(0, 0.02, 0.05, 0.2, 1), seeds)
  .map(([size, density, seed]) => indefinite(size, density, randomSource(seed)));

describe('random indefinite matrices', () => {
  test.each([
    ['ldl', ldl(), 1e-7],
    ['ldl with the strictest threshold', ldl({ pivotThreshold: 0.1 }), 1e-11],
    ['denseLdl', denseLdl(), 1e-7],
  ])('%s gives the inertia and a small residual', (_, factory, tolerance) => {
    fc.assert(
      fc.property(matrices, fc.boolean(), (matrix, hinted) => {
        const [negative, notPositive] = eigenvaluesBelow(matrix, [-1e-6, 1e-6]);
        fc.pre(negative === notPositive);
        const { inertia, error } = solveOnce(factory, matrix, hinted ? { values: matrix.values } : {});
        expect(inertia).toEqual({ positive: matrix.size - negative, negative, zero: 0 });
        expect(error).toBeLessThan(tolerance);
      }),
      { numRuns: 120 },
    );
  });

  test('plain JavaScript gives the same bits as WebAssembly', () => {
    fc.assert(
      fc.property(matrices, (matrix) => {
        const [wasm, script] = [true, false].map((webAssembly) => solveOnce(ldl({ webAssembly }), matrix));
        expect(wasm.report.summary).toContain('WebAssembly');
        expect(script.report.summary).toContain('JavaScript');
        expect([script.status, script.inertia, script.x]).toEqual([wasm.status, wasm.inertia, wasm.x]);
      }),
    );
  });

  test('scaling rows and columns by up to 10^±12 keeps the inertia and a small residual', () => {
    fc.assert(
      fc.property(matrices, seeds, (matrix, seed) => {
        const [negative, notPositive] = eigenvaluesBelow(matrix, [-1e-3, 1e-3]);
        fc.pre(negative === notPositive);
        const random = randomSource(seed);
        const scales = Array.from({ length: matrix.size }, () => 10 ** (24 * random() - 12));
        const scaled = build(
          matrix.size,
          entriesOf(matrix).map(([i, j, value]) => [i, j, value * scales[i] * scales[j]]),
        );
        const { inertia, error } = solveOnce(ldl(), scaled, { values: scaled.values });
        expect(inertia?.negative).toBe(negative);
        expect(error).toBeLessThan(1e-7);
      }),
    );
  });
});

describe('KKT matrices', () => {
  const statuses = (spread: number, dependent: boolean) =>
    Array.from({ length: 300 }, (_, seed) => {
      const { matrix, hints, constraints } = barrierKkt(6 + (seed % 90), spread, dependent, randomSource(seed));
      const { status, inertia } = solveOnce(ldl(), matrix, hints);
      return status === 'ok' && inertia.negative !== constraints ? 'wrong inertia' : status;
    });
  const count = (all: string[], status: string) => all.filter((each) => each === status).length;

  test.each([0, 6, 12, 20])('with barrier terms of 10^±%i have the right inertia', (spread) => {
    expect(count(statuses(spread, false), 'ok')).toBe(300);
  });

  test.each([0, 8])('with a dependent constraint and barrier terms of 10^±%i are singular', (spread) => {
    expect(count(statuses(spread, true), 'singular')).toBe(300);
  });

  test('two constraints that differ only in variables at their bounds are independent', () => {
    const diagonal = [1, 1e20, 1e20].map((value, i): Entry => [i, i, value]);
    const matrix = build(5, [...diagonal, [3, 0, 1], [3, 1, 1], [4, 0, 1], [4, 2, 1]]);
    expect(solveOnce(ldl(), matrix).inertia).toEqual({ positive: 3, negative: 2, zero: 0 });
  });

  test('far more constraints than variables do not end in one dense front', () => {
    const [variables, constraints] = [20, 2000];
    const random = randomSource(3);
    const withRegularization = (delta: number) =>
      build(variables + constraints, [
        ...Array.from({ length: variables }, (_, j): Entry => [j, j, 1]),
        ...Array.from({ length: constraints }, (_, i): Entry[] => [
          [variables + i, variables + i, -delta],
          ...[0, 1, 5].map((offset): Entry => [variables + i, (i + offset) % variables, 0.5 + random()]),
        ]).flat(),
      ]);
    const [regular, singular] = [1e-10, 0].map((delta) => solveOnce(ldl(), withRegularization(delta)));
    expect(regular.inertia).toEqual({ positive: variables, negative: constraints, zero: 0 });
    expect(regular.error).toBeLessThan(1e-10);
    expect(singular.status).toBe('singular');
    for (const { report } of [regular, singular]) expect(report.flops).toBeLessThan(constraints ** 3 / 10);
  });
});

describe('large fronts', () => {
  test('a shifted Laplacian has as many negative pivots as its known spectrum says', () => {
    const [side, shift] = [14, -2.1];
    const line = Array.from({ length: side }, (_, k) => 2 - 2 * Math.cos((Math.PI * (k + 1)) / (side + 1)));
    const spectrum = line.flatMap((a) => line.flatMap((b) => line.map((c) => a + b + c + shift)));
    const { inertia, error } = solveOnce(ldl(), grid(side, 3, shift));
    expect(inertia.negative).toBe(spectrum.filter((value) => value < 0).length);
    expect(error).toBeLessThan(1e-9);
  });

  test('a dense [0 B; Bᵀ 0] has eigenvalues in opposite pairs', () => {
    const random = randomSource(5);
    const entries = Array.from({ length: 170 ** 2 }, (_, k): Entry => [170 + (k % 170), (k / 170) | 0, random() - 0.5]);
    for (const factory of [ldl(), denseLdl()]) {
      const { inertia, error } = solveOnce(factory, build(340, entries));
      expect(inertia).toEqual({ positive: 170, negative: 170, zero: 0 });
      expect(error).toBeLessThan(1e-9);
    }
  });
});

describe('special values', () => {
  test('an entry that is not finite makes the matrix singular', () => {
    fc.assert(
      fc.property(matrices, fc.nat(), fc.constantFrom(Number.NaN, 1 / 0, -1 / 0), (matrix, at, value) => {
        const values = matrix.values.with(at % matrix.values.length, value);
        expect(solveOnce(ldl(), { ...matrix, values }, { values }).status).toBe('singular');
      }),
    );
  });

  test('any finite values give a status, and leave the next solver unharmed', () => {
    const sound = grid(5, 2, -1.1);
    const before = solveOnce(ldl(), sound).x;
    const doubles = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), { minLength: 1 });
    fc.assert(
      fc.property(matrices, doubles, (matrix, wild) => {
        const values = matrix.values.map((_, k) => wild[k % wild.length]);
        expect(['ok', 'singular']).toContain(solveOnce(ldl(), { ...matrix, values }, { values }).status);
        expect(solveOnce(ldl(), sound).x).toEqual(before);
      }),
    );
  });

  test.each([1e-300, 1e300])('a matrix of entries near %d is regular', (unit) => {
    const matrix = grid(4, 2);
    const { inertia, error } = solveOnce(ldl(), { ...matrix, values: matrix.values.map((value) => unit * value) });
    expect(inertia.positive).toBe(16);
    expect(error).toBeLessThan(1e-14);
  });

  test('an empty matrix is regular, and one with no entries singular', () => {
    expect(solveOnce(ldl(), build(0, [])).inertia).toEqual({ positive: 0, negative: 0, zero: 0 });
    expect(solveOnce(ldl(), build(3, [])).status).toBe('singular');
  });
});

test('after a careful scaling, other values on the same pattern still solve', () => {
  fc.assert(
    fc.property(seeds, (seed) => {
      const random = randomSource(seed);
      const { matrix, hints, constraints } = barrierKkt(40, 12, false, random);
      const solver = ldl().create();
      solver.analyze(matrix, hints);
      solver.improve();
      expect(solver.factorize(matrix.values).inertia?.negative).toBe(constraints);
      const values = matrix.values.slice();
      for (let j = 0; j < 40; j++) values[matrix.columnStarts[j]] = 1 + random();
      expect(solver.factorize(values).inertia?.negative).toBe(constraints);
      const rhs = randomVector(matrix.size, random);
      const x = rhs.slice();
      solver.solve(x);
      solver.dispose();
      expect(backwardError({ ...matrix, values }, x, rhs)).toBeLessThan(1e-10);
    }),
  );
});

test('maxNegative stops the work early', () => {
  const matrix = grid(30, 2, -9);
  const [whole, stopped] = [{}, { maxNegative: 5 }].map((hints) => solveOnce(ldl(), matrix, hints));
  expect(stopped.status).toBe('tooManyNegative');
  expect(stopped.report.flops).toBeLessThan(whole.report.flops / 10);
});

test('the work on a controlled mesh does not depend on the units of the controls', () => {
  const size = 30 ** 2;
  const laplacian = entriesOf(grid(30, 2)).flatMap(([i, j, value]): Entry[] => [
    [2 * size + i, j, value],
    [2 * size + j, i, value],
  ]);
  const kkt = (unit: number, stateCurvature: number) =>
    build(3 * size, [
      ...Array.from({ length: 2 * size }, (_, j): Entry => [j, j, j < size ? stateCurvature : 1]),
      ...Array.from({ length: size }, (_, j): Entry => [2 * size + j, size + j, unit]),
      ...laplacian,
    ]);
  const [small, large] = [1e-3, 4].map((unit) => solveOnce(ldl(), kkt(unit, 1e-20), { values: kkt(unit, 1).values }));
  expect(large.inertia.negative).toBe(size);
  expect(large.report.flops).toBe(small.report.flops);
});

test('a wrong inertia is seen before the constraints elsewhere are reached', () => {
  // A chain of variables with one constraint on each second; the curvature is negative at both ends.
  const size = 600;
  const hessian = Array.from({ length: size }, (_, j): Entry[] => [
    [j, j, j < 10 || j >= size - 10 ? -4 : 4],
    [Math.min(j + 1, size - 1), j, 1],
  ]);
  const constraints = Array.from({ length: size / 2 }, (_, i): Entry => [size + i, 2 * i, 1]);
  const matrix = build(1.5 * size, [...hessian.flat(), ...constraints]);
  const whole = solveOnce(ldl(), matrix, { primalCount: size });
  const limitedTo = (maxNegative: number) => solveOnce(ldl(), matrix, { primalCount: size, maxNegative });
  expect(whole.inertia.negative).toBe(size / 2 + 10);
  expect(limitedTo(size / 2 + 10).status).toBe('ok');
  expect(limitedTo(size / 2).status).toBe('tooManyNegative');
  expect(limitedTo(size / 2).report.flops).toBeLessThan(whole.report.flops / 10);
});

test('an early stop is never wrong', () => {
  fc.assert(
    fc.property(seeds, fc.nat(3), (seed, spare) => {
      const random = randomSource(seed);
      const { matrix, hints, constraints } = barrierKkt(36, 0, false, random);
      for (let j = 0; j < 36; j++) if (random() < 0.1) matrix.values[matrix.columnStarts[j]] *= -1;
      const [negative, notPositive] = eigenvaluesBelow(matrix, [-1e-6, 1e-6]);
      fc.pre(negative === notPositive);
      const { status } = solveOnce(ldl(), matrix, { ...hints, maxNegative: constraints + spare });
      expect(status).toBe(negative > constraints + spare ? 'tooManyNegative' : 'ok');
    }),
    { numRuns: 40 },
  );
});

test('a diagonal block under a few dense rows is condensed, whatever its pivots', () => {
  fc.assert(
    fc.property(seeds, fc.constantFrom(0.2, 1), fc.boolean(), (seed, density, webAssembly) => {
      const random = randomSource(seed);
      const [variables, rows] = [400, 20];
      // A few pivots are zero or tiny, and must wait for the rows.
      const diagonal = Array.from({ length: variables }, (_, j): Entry => [j, j, j % 80 ? 0.5 + random() : j * 1e-15]);
      const dense = Array.from({ length: variables * rows }, (_, k): Entry => {
        return [variables + (k % rows), Math.floor(k / rows), 0.5 - random()];
      }).filter(([i, j]) => j % 80 === 0 || i % rows === j % rows || random() < density);
      const matrix = build(variables + rows, [...diagonal, ...dense]);
      const { inertia, error, report } = solveOnce(ldl({ webAssembly }), matrix, { values: matrix.values });
      expect(inertia).toEqual({ positive: variables, negative: rows, zero: 0 });
      expect(error).toBeLessThan(1e-11);
      expect(report.factorEntries).toBeLessThan(matrix.values.length + 4000);
    }),
    { numRuns: 12 },
  );
});
