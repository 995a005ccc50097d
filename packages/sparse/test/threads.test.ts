import { ResourceError } from '@optigraph/core';
import { createPool } from '@optigraph/pool';
import { ldl } from '@optigraph/sparse';
import { afterAll, expect, test, vi } from 'vitest';
import { threadKernel } from '../src/kernel/kernel.js';
import { backwardError, build, type Entry, entriesOf, grid, randomSource, randomVector } from './matrices.js';

const pool = createPool(3);
afterAll(() => pool.dispose());

/** A KKT matrix on a mesh, whose diagonal spans so many decades that pivots are delayed from task to task. */
function controlledMesh(side: number) {
  const random = randomSource(side);
  const size = side ** 3;
  const hessian = Array.from({ length: 2 * size }, (_, j): Entry => [j, j, 10 ** (8 * random() - 6)]);
  const controls = Array.from({ length: size }, (_, j): Entry => [2 * size + j, size + j, 1]);
  const laplacian = entriesOf(grid(side, 3)).flatMap(([i, j, value]): Entry[] => [
    [2 * size + i, j, value],
    [2 * size + j, i, value],
  ]);
  return build(3 * size, [...hessian, ...controls, ...laplacian]);
}

/** Each of `side`² variables lies in the row of its source and in that of its sink. */
function transport(side: number) {
  const random = randomSource(side);
  const size = side ** 2;
  const variables = Array.from({ length: size }, (_, j): Entry[] => [
    [j, j, 10 ** (12 * random() - 4)],
    [size + (j % side), j, 1],
    [size + side + Math.floor(j / side), j, 1],
  ]);
  const slacks = Array.from({ length: side }, (_, i): Entry => [size + i, size + i, -1]);
  return build(size + 2 * side, [...variables.flat(), ...slacks]);
}

async function threaded(matrix, hints = {}) {
  const solver = ldl({ pivotThreshold: 0.01 }).create({ pool });
  solver.analyze(matrix, { values: matrix.values, ...hints });
  await vi.waitFor(() => expect(solver.report().summary).toMatch(/on \d threads/), { timeout: 30_000 });
  return solver;
}

async function outcomeOf(solver, matrix) {
  const { status, inertia } = await solver.factorize(matrix.values);
  const x = randomVector(matrix.size, randomSource(1));
  if (status === 'ok') solver.solve(x);
  return { status, inertia, x: Buffer.from(x.buffer).toString('hex'), solution: x };
}

test.each([
  ['a controlled mesh', controlledMesh(11), {}, 11 ** 3],
  ['a transport problem', transport(190), {}, 380],
  ['a shifted Laplacian with too many negative pivots', grid(16, 3, -2.1), { maxNegative: 40 }, undefined],
])('%s gives the same bits on any number of threads', async (_, matrix, hints, negative) => {
  const alone = ldl({ pivotThreshold: 0.01 }).create();
  alone.analyze(matrix, { values: matrix.values, ...hints });
  const together = await threaded(matrix, hints);
  for (let round = 0; round < 3; round++) {
    const { solution, ...expected } = await outcomeOf(alone, matrix);
    const { solution: _, ...found } = await outcomeOf(together, matrix);
    expect(found).toEqual(expected);
    expect(expected.inertia?.negative).toBe(negative);
    if (negative === undefined) expect(expected.status).toBe('tooManyNegative');
    else expect(backwardError(matrix, solution, randomVector(matrix.size, randomSource(1)))).toBeLessThan(1e-9);
  }
  alone.dispose();
  together.dispose();
});

test('running out of memory on several threads is an error, after which the solver works', async () => {
  const matrix = grid(16, 3);
  const { heap } = threadKernel(true);
  for (const room of [2 ** 18, 2 ** 21]) {
    const solver = await threaded(matrix);
    const ballast = new Map();
    for (const top = heap.top; heap.top === top; ) heap.allocate(2 ** 14, ballast);
    heap.allocate(2 ** 32 - 2 ** 16 - room - heap.top, ballast);
    await expect(outcomeOf(solver, matrix)).rejects.toThrow(ResourceError);
    heap.freeAll(ballast);
    const { solution } = await outcomeOf(solver, matrix);
    expect(backwardError(matrix, solution, randomVector(matrix.size, randomSource(1)))).toBeLessThan(1e-13);
    solver.dispose();
  }
});

test('a solver outlives its pool', async () => {
  const matrix = grid(16, 3);
  const solver = await threaded(matrix);
  const before = (await outcomeOf(solver, matrix)).x;
  await pool.dispose();
  expect((await outcomeOf(solver, matrix)).x === before).toBe(true);
  solver.dispose();
});
