import { createPool } from '@optigraph/pool';
import { schur } from '@optigraph/schur';
import { ldl } from '@optigraph/sparse';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { distance, flat, horizon, Kkt, multiply, trySolver, twoStage } from './matrices.js';
import { asRanks, diagonalize, plainLdl, spy, wrapper } from './solvers.js';

const pool = createPool(2);
afterAll(() => pool.dispose());

/**
 * A random tree of blocks with indefinite curvature, links in every direction, and blocks that are singular alone: a
 * variable whose curvature is `tiny` and that only a border holds, or two links that fix one variable.
 */
function randomTree(seed: number, blockCount: number, tiny: number) {
  const kkt = new Kkt(seed);
  const below = (count: number) => Math.floor(kkt.random() * count);
  const members: number[][] = [];
  for (let b = 0; b <= blockCount; b++) {
    if (b > 0) kkt.block(below(2) * below(b));
    members.push(Array.from({ length: below(5) }, () => kkt.variable(b, (below(5) ? 1 : -1) * (1 + kkt.random()))));
  }
  const pick = (b: number) => members[b].slice(below(members[b].length)).slice(0, 1);
  for (let b = 1; b <= blockCount; b++) {
    const parent = kkt.parents[b];
    if (members[b].length > 2) kkt.constraint(b, members[b]);
    if (below(2)) kkt.constraint(below(b + 1), [kkt.variable(b), ...pick(b), ...pick(below(b))]);
    if (below(3) === 0) kkt.products.push([kkt.variable(b), kkt.variable(below(b)), 0.5]);
    if (below(2)) kkt.products.push([kkt.variable(b, tiny), kkt.variable(parent), 1]);
    if (below(2)) {
      const fixed = kkt.variable(b);
      for (const weight of [1, 1 + tiny]) kkt.constraint(parent, [fixed, kkt.variable(parent)], [weight]);
    }
  }
  kkt.variable(0);
  return kkt.build();
}

const trees = fc
  .tuple(fc.nat(1e6), fc.integer({ min: 0, max: 5 }), fc.constantFrom(0, 1e-17, 1e-13))
  .map(([seed, blockCount, tiny]) => randomTree(seed, blockCount, tiny));
const choices = fc.constantFrom({}, { depth: 1 }, { depth: 5 }, { parts: 1 }, { parts: 3 }, { parts: 100 });

describe('agrees with the eigenvalues and a planted solution, without refinement', () => {
  test.each([
    ['ldl', ldl(), undefined],
    ['ldl without partial factorization', plainLdl(), undefined],
    ['a wrapper that misses singularity', wrapper(true), undefined],
    ['a wrapper for the borders too', wrapper(true), wrapper(true)],
    ['schur within schur', schur(), undefined],
  ])('%s', async (_, blockSolver, borderSolver) => {
    const property = fc.asyncProperty(trees, choices, async (matrix, options) => {
      const { inertia, smallest } = diagonalize(matrix.pattern, matrix.values);
      fc.pre(smallest > 1e-3);
      const outcome = await trySolver(schur({ blockSolver, borderSolver, ...options }), matrix);
      expect(outcome).toMatchObject({ status: 'ok', inertia });
      expect(outcome.error).toBeLessThan(1e-8);
    });
    await fc.assert(property, { numRuns: 60 });
  });

  test('with any vector of blocks', async () => {
    const labels = fc.array(fc.constantFrom(-1, 0, 1, 7, 2 ** 40), { minLength: 100, maxLength: 100 });
    const property = fc.asyncProperty(trees, labels, async (matrix, blocks) => {
      const { inertia, smallest } = diagonalize(matrix.pattern, matrix.values);
      fc.pre(smallest > 1e-3);
      const outcome = await trySolver(schur({ blocks: blocks.slice(0, matrix.pattern.size) }), matrix);
      expect(outcome).toMatchObject({ status: 'ok', inertia });
      expect(outcome.error).toBeLessThan(1e-8);
    });
    await fc.assert(property, { numRuns: 60 });
  });
});

test('gives the same bits in the calling thread, on two threads and on three ranks', async () => {
  const property = fc.asyncProperty(trees, choices, async (matrix, options) => {
    const { x, inertia, status } = await trySolver(schur(options), matrix);
    for (const workers of [pool, asRanks(pool, 3).ranks]) {
      const parallel = await trySolver(schur(options), matrix, { pool: workers });
      expect([parallel.status, parallel.inertia, parallel.x]).toEqual([status, inertia, x]);
    }
  });
  await fc.assert(property, { numRuns: 30 });
});

test('leaves the inertia out if a block gives none', async () => {
  const outcome = await trySolver(schur({ blockSolver: wrapper(false) }), twoStage(3, 2, 3).build(), { pool });
  expect(outcome.inertia).toBeUndefined();
  expect(outcome.error).toBeLessThan(1e-10);
});

describe.each([
  ['ldl', ldl()],
  ['plain', plainLdl()],
])('with blocks by %s', (_, blockSolver) => {
  test('a sparse border follows delays that come and go', async () => {
    const kkt = horizon(1000, 200);
    const loose = Array.from({ length: 200 }, (_, b) => kkt.variable(b + 1));
    for (const v of loose) kkt.products.push([v, kkt.variable(0), 3]);
    const solver = schur({ blockSolver }).create();
    await solver.analyze(kkt.build().pattern, kkt.build().hints);
    for (const period of [1000, 7, 2, 5, 1000]) {
      for (const [k, v] of loose.entries()) kkt.variables[v].curvature = (k + 1) % period === 0 ? 0 : 1;
      const matrix = kkt.build();
      const whole = await trySolver(ldl(), matrix);
      expect(await solver.factorize(matrix.values)).toEqual({ status: 'ok', inertia: whole.inertia });
      const planted = whole.x.map((_, k) => Math.sin(k));
      const x = multiply(matrix, planted);
      await solver.solve(x);
      expect(distance(x, planted)).toBeLessThan(1e-9);
    }
    expect(solver.report?.().summary).toContain('sparse border of 399');
    await solver.dispose();
  });

  test('a link stated twice is singular', async () => {
    const kkt = twoStage(2, 2, 3);
    const ends = [kkt.variable(1), kkt.variable(2)];
    for (let k = 0; k < 2; k++) kkt.constraint(0, ends, [1, -1]);
    expect((await trySolver(schur({ blockSolver }), kkt.build())).status).toBe('singular');
  });
});

test('equal blocks share one pattern and one set of hints, and see only the border that they touch', async () => {
  const kkt = twoStage(4, 3, 5);
  kkt.variable(0);
  const matrix = kkt.build();
  const { factory, blocks } = spy();
  await trySolver(schur({ blockSolver: factory }), { ...matrix, hints: { ...matrix.hints, maxNegative: 60 } });
  expect(blocks.map(({ borderSize }) => borderSize)).toEqual([3, 3, 3, 3]);
  expect(new Set(blocks.flatMap(({ pattern, hints }) => [pattern, hints?.values])).size).toBe(2);
  expect(blocks[0].hints).toMatchObject({ primalCount: 15, maxNegative: 15 });
  expect(blocks[0].hints?.zeroDiagonal?.join('')).toBe(`${'0'.repeat(15)}${'1'.repeat(15)}000`);
});

test('factorizes only blocks that changed, and first the one that last had the wrong inertia', async () => {
  const kkt = twoStage(8, 2, 3);
  const free = [1, 2, 3, 4, 5, 6, 7, 8].map((block) => kkt.variable(block));
  const { pattern, hints } = kkt.build();
  const { factory, blocks } = spy();
  const solver = schur({ blockSolver: factory }).create();
  await solver.analyze(pattern, { ...hints, maxNegative: kkt.constraints.length });
  const step = async (...curvatures: number[]) => {
    for (const [k, v] of free.entries()) kkt.variables[v].curvature = curvatures[k];
    const { status } = await solver.factorize(kkt.build().values);
    return [status, blocks.map(({ factorizations }) => factorizations).join('')];
  };
  expect(await step(1, 1, 1, 1, 1, 1, 1, 1)).toEqual(['ok', '11111111']);
  expect(await step(1, 1, -2, 1, 1, 1, 1, 1)).toEqual(['tooManyNegative', '11211111']);
  expect(await step(2, 2, -1, 2, 2, 2, 2, 2)).toEqual(['tooManyNegative', '11311111']);
  expect(await step(4, 4, 1, 4, 4, 4, 4, 4)).toEqual(['ok', '22422222']);
  await solver.dispose();
});

test('accepts negative curvature in a block where a link in the border removes it', async () => {
  const kkt = new Kkt();
  kkt.constraint(0, [kkt.variable(kkt.block(), -1), kkt.variable(kkt.block(), 3)], [1, -1]);
  const matrix = kkt.build();
  const outcome = await trySolver(schur(), { ...matrix, hints: { ...matrix.hints, maxNegative: 1 } });
  expect(outcome).toMatchObject({ status: 'ok', inertia: { positive: 2, negative: 1, zero: 0 } });
});

test('each rank gets one message a phase, with its own data and each pattern once', async () => {
  const matrix = twoStage(6, 3, 10).build();
  const { ranks, calls } = asRanks(pool, 3);
  await trySolver(schur(), matrix, { pool: ranks });
  for (const rank of [0, 1, 2]) {
    const own = calls.filter(({ worker }) => worker === rank);
    expect(own.map(({ method }) => method)).toEqual(['start', 'analyze', 'factorize', 'forward', 'backward']);
    expect(own[0].args[0]).toMatchObject({ load: { shapes: { length: 1 }, blocks: { length: 2 } } });
    expect((own[2].args[0] as Float64Array).length).toBeLessThan(0.35 * matrix.values.length);
    expect((own[3].args[0] as Float64Array).length).toBe((matrix.pattern.size - 3) / 3);
  }
});

test('a pool that has ended fails the call, and the solver can still be disposed of', async () => {
  const own = createPool(2);
  const { pattern, values } = flat(horizon(40, 2).build());
  const solver = schur().create({ pool: own });
  await solver.analyze(pattern);
  await own.dispose();
  await expect(solver.factorize(values)).rejects.toMatchObject({ name: 'WorkerError' });
  await solver.dispose();
});
