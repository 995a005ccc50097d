import { createPool } from '@optigraph/pool';
import { type SchwarzOptions, type SchwarzReport, schwarz } from '@optigraph/schur';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { distance, flat, horizon, Kkt, type Matrix, multiply, trySolver, twoStage } from './matrices.js';
import { asRanks, wrapper } from './solvers.js';

const pool = createPool(2);
afterAll(() => pool.dispose());

async function run(matrix: Matrix, options?: SchwarzOptions) {
  const outcome = await trySolver(schwarz(options), matrix);
  const report = outcome.report as SchwarzReport;
  const ratio = Math.max(...report.subdomainSizes.map((size, k) => size / report.partSizes[k]));
  return { ...outcome, ...report, ratio };
}

const matrices = fc.oneof(
  fc
    .tuple(fc.integer({ min: 1, max: 150 }), fc.integer({ min: 1, max: 6 }), fc.nat(2), fc.constantFrom(0.5, 0.99, 1.2))
    .map((shape) => horizon(...shape).build()),
  fc
    .tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 9 }), fc.nat(99))
    .map((shape) => twoStage(...shape).build()),
);
const options = fc.record(
  { parts: fc.integer({ min: 1, max: 8 }), iteration: fc.constantFrom('gmres' as const, 'richardson' as const) },
  { requiredKeys: [] },
);

test('finds a planted solution, and reports no inertia', async () => {
  const property = fc.asyncProperty(matrices, options, async (matrix, chosen) => {
    const { status, inertia, error, unconverged, partSizes } = await run(matrix, chosen);
    expect([status, inertia, unconverged]).toEqual(['ok', undefined, 0]);
    expect(error).toBeLessThan(1e-7);
    expect(partSizes.reduce((a, b) => a + b)).toBe(matrix.pattern.size);
  });
  await fc.assert(property, { numRuns: 60 });
});

test('gives the same bits in the calling thread, on two threads and on three ranks', async () => {
  const property = fc.asyncProperty(matrices, options, async (matrix, chosen) => {
    const { x } = await run(matrix, chosen);
    for (const workers of [pool, asRanks(pool, 3).ranks]) {
      expect((await trySolver(schwarz(chosen), matrix, { pool: workers })).x).toEqual(x);
    }
  });
  await fc.assert(property, { numRuns: 15 });
});

test('a given overlap is a distance in the graph, and more of it takes fewer steps', async () => {
  const matrix = horizon(399, 4).build();
  const [narrow, wide] = [await run(matrix, { overlap: 2 }), await run(matrix, { overlap: 82 })];
  // Two edges of the graph make one time step of three unknowns, on either side of an inner part.
  expect(wide.subdomainSizes[1] - narrow.subdomainSizes[1]).toBe(2 * 40 * 3);
  expect(wide.iterations).toBeLessThan(narrow.iterations);
  expect(Math.max(narrow.error, wide.error)).toBeLessThan(1e-8);
});

test('parameters of every time step do not make every subdomain the whole', async () => {
  const { ratio, error } = await run(flat(horizon(800, 1, 3).build()), { parts: 4 });
  expect(ratio).toBeLessThanOrEqual(1.5);
  expect(error).toBeLessThan(1e-7);
});

test('cutting makes no subdomain singular', async () => {
  // Only the last variable has curvature, so any stretch of the chain without it can move freely.
  const kkt = new Kkt();
  const chain = Array.from({ length: 30 }, (_, k) => kkt.variable(0, k === 29 ? 1 : 0));
  for (let k = 1; k < 30; k++) kkt.constraint(0, [chain[k - 1], chain[k]], [1, -1]);
  for (const overlap of [0, 1, 2, 3]) {
    const { error, unconverged } = await run(kkt.build(), { parts: 3, overlap, blockSolver: wrapper(true) });
    expect(unconverged).toBe(0);
    expect(error).toBeLessThan(1e-8);
  }
});

test('adaptive overlap widens until the iteration converges; a given one fails and says so', async () => {
  const matrix = horizon(400, 8, 0, 0.99).build();
  const limits = { iteration: 'richardson', maxIterations: 5 } as const;
  const adaptive = await run(matrix, limits);
  expect(adaptive.ratio).toBeGreaterThan(1.5);
  expect(adaptive.error).toBeLessThan(1e-7);
  const given = await run(matrix, { ...limits, overlap: 2 });
  expect(given).toMatchObject({ unconverged: 1, summary: expect.stringContaining('1 solve did not converge') });
  expect(given.x.every(Number.isFinite)).toBe(true);
});

test('improve() widens the overlap, and any scale of right-hand side is solved', async () => {
  const matrix = horizon(400, 4).build();
  const solver = schwarz().create();
  await solver.analyze(matrix.pattern, matrix.hints);
  const before = solver.report().subdomainSizes[0];
  expect(await solver.improve?.()).toBe(true);
  expect(solver.report().subdomainSizes[0]).toBeGreaterThan(before);
  await solver.factorize(matrix.values);
  for (const scale of [1e-200, 1e200]) {
    const planted = new Float64Array(matrix.pattern.size).fill(scale);
    const x = multiply(matrix, planted);
    await solver.solve(x);
    expect(distance(x, planted) / scale).toBeLessThan(1e-8);
  }
  const spoilt = new Float64Array(matrix.pattern.size).fill(Number.NaN);
  await solver.solve(spoilt);
  expect([spoilt[0], solver.report().unconverged]).toEqual([Number.NaN, 1]);
  await solver.dispose();
});

test('a singular system without a solution is not called solved', async () => {
  const kkt = horizon(200, 4);
  const ring = Array.from({ length: 60 }, (_, k) => kkt.variable(1 + Math.floor(k / 15)));
  for (const [k, v] of ring.entries()) kkt.constraint(kkt.variables[v].block, [v, ring[(k + 1) % 60]], [0.3, -0.3]);
  const { pattern, values, hints } = kkt.build();
  const solver = schwarz({ overlap: 2 }).create();
  await solver.analyze(pattern, hints);
  expect(await solver.factorize(values)).toEqual({ status: 'ok' });
  await solver.solve(new Float64Array(pattern.size).fill(1));
  expect(solver.report().unconverged).toBe(1);
  await solver.dispose();
});
