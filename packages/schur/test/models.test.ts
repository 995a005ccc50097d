import type { LinearSolverFactory, Nlp, Pool } from '@optigraph/core';
import { buildControl, buildGas, buildPid, buildScenarioTree } from '@optigraph/examples';
import { solveNlp } from '@optigraph/ipm';
import { readNl, writeNl } from '@optigraph/nl';
import { createPool } from '@optigraph/pool';
import { type SchwarzReport, schur, schwarz } from '@optigraph/schur';
import { ldl } from '@optigraph/sparse';
import { afterAll, expect, test } from 'vitest';
import { asRanks } from './solvers.js';

const pool = createPool(2);
afterAll(() => pool.dispose());

async function optimum(nlp: Nlp, linearSolver: LinearSolverFactory, workers?: Pool) {
  const solution = await solveNlp(nlp, { linearSolver, pool: workers });
  expect(solution.status).toBe('optimal');
  return solution;
}

test('gas has the same iterates in one thread, on two and on three ranks, with its first stage as border', async () => {
  const { nlp } = (await buildGas({ scenarios: 3, timePoints: 4, spacePoints: 3 })).graph.compile();
  const alone = await optimum(nlp, schur());
  expect(alone.linearSolver).toMatchObject({ blockCount: 3, borderSize: 11 * 4 });
  expect(alone.objective / (await optimum(nlp, ldl())).objective).toBeCloseTo(1, 7);
  for (const workers of [pool, asRanks(pool, 3).ranks]) {
    const { history, x } = await optimum(nlp, schur(), workers);
    expect([history, x]).toEqual([alone.history, alone.x]);
  }
});

test('the first stage of gas is found in an .nl file', async () => {
  const file = writeNl((await buildGas({ scenarios: 5, timePoints: 8, spacePoints: 6 })).graph.compile().nlp);
  const { nlp } = readNl(Buffer.concat([...file.chunks()]));
  const { linearSolver } = await solveNlp(nlp, { linearSolver: schur(), maxIterations: 1 });
  expect(linearSolver).toMatchObject({ blockCount: 5, borderSize: 11 * 8 });
});

test.each([
  ['Schur by scenario', () => buildPid().graph, schur()],
  ['Schur by time', () => buildPid().byTime(), schur()],
  ['Schwarz by time', () => buildPid().byTime(), schwarz()],
])('PID reaches the best known minimum with %s', async (_, model, linearSolver) => {
  expect((await optimum(model().compile().nlp, linearSolver)).objective).toBeCloseTo(696.8658, 4);
});

test('Schwarz solves a long horizon with little overlap', async () => {
  const { nlp } = buildControl({ steps: 2000, parts: 4 }).graph.compile();
  const { objective, linearSolver } = await optimum(nlp, schwarz(), pool);
  expect(objective).toBeCloseTo((await optimum(nlp, ldl())).objective, 7);
  const { partSizes, subdomainSizes, unconverged } = linearSolver as SchwarzReport;
  expect([partSizes.length, unconverged]).toEqual([4, 0]);
  for (const [k, size] of subdomainSizes.entries()) expect(size).toBeLessThanOrEqual(1.5 * partSizes[k]);
});

test('a tree of three stages is solved by nested Schur', async () => {
  const { nlp } = buildScenarioTree({ branches: 3 }).graph.compile();
  const { objective, linearSolver } = await optimum(nlp, schur(), pool);
  expect(objective).toBeCloseTo((await optimum(nlp, ldl())).objective, 6);
  expect(linearSolver).toMatchObject({ blockCount: 9, summary: expect.stringContaining('3 inner borders') });
});
