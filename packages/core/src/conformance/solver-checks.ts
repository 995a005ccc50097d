import {
  assemble,
  type Entry,
  entriesOf,
  kktMatrix,
  mapValues,
  multiply,
  type Shape,
  type TestMatrix,
} from './matrices.js';
import { type Bench, demand, demandClose, distance, randomVector, Trial } from './trial.js';

export const star: Shape = { blockCount: 4, blockSize: 14, coupling: 'star' };
const shapes: readonly Shape[] = [
  star,
  { blockCount: 6, blockSize: 10, coupling: 'chain' },
  { blockCount: 3, blockSize: 6, coupling: 'none' },
  { blockCount: 1, blockSize: 120, coupling: 'none' },
];

export async function solveOnce(bench: Bench, matrix: TestMatrix): Promise<void> {
  await (await Trial.start(bench, matrix)).factorizeAndSolve(matrix);
}

async function smallMatrices(bench: Bench): Promise<void> {
  await solveOnce(bench, assemble([[0, 0, -2]], { positive: 0, negative: 1, zero: 0 }));
  const diagonal = [3, -1, 2].map((value, i): Entry => [i, i, value]);
  await solveOnce(bench, assemble(diagonal, { positive: 2, negative: 1, zero: 0 }));
}

async function pivoting(bench: Bench): Promise<void> {
  const inertia = { positive: 1, negative: 1, zero: 0 };
  await solveOnce(bench, assemble([[1, 0, 2]], inertia));
  for (const corners of [
    [0, 0],
    [1e-14, 1],
    [1, 1e-14],
  ]) {
    await solveOnce(bench, assemble([[1, 0, 2], ...corners.map((value, i): Entry => [i, i, value])], inertia));
  }
}

async function kktMatrices(bench: Bench, convex: boolean, hinted: boolean): Promise<void> {
  for (const shape of shapes) {
    const matrix = kktMatrix(shape, convex, bench.random);
    await solveOnce(bench, hinted ? matrix : { ...matrix, hints: {} });
  }
}

async function newValues(bench: Bench): Promise<void> {
  const trial = await Trial.start(bench, kktMatrix(star, true, bench.random));
  for (const convex of [true, false, false, true]) await trial.factorizeAndSolve(kktMatrix(star, convex, bench.random));
  // A multiplier's diagonal is only usually zero.
  const regularized = mapValues(kktMatrix(star, true, bench.random), ([i, j, value]) =>
    i === j && !value ? -1 : value,
  );
  await trial.factorizeAndSolve(regularized);
}

async function manySolves(bench: Bench): Promise<void> {
  const matrix = kktMatrix(star, true, bench.random);
  const trial = await Trial.start(bench, matrix);
  await trial.factorizeAndSolve(matrix);
  const zero = new Float64Array(matrix.pattern.size);
  const rhs = zero.slice();
  await trial.solver.solve(rhs);
  demandClose('The solution for a right-hand side of zeros', rhs, zero, bench.tolerance);
  await trial.solvePlanted(matrix);
}

/** Late in a solve, barrier terms spread the diagonal over twenty orders of magnitude. */
async function badScaling(bench: Bench): Promise<void> {
  const base = kktMatrix(star, true, bench.random);
  const matrix = mapValues(base, ([i, j, value]) =>
    i === j && value ? value + 10 ** (20 * bench.random() - 10) : value,
  );
  const trial = await Trial.start(bench, matrix);
  await trial.factorizeRegular(matrix);
  const { size } = matrix.pattern;
  const rhs = multiply(matrix, randomVector(size, bench));
  const rowSums = multiply(
    mapValues(matrix, ([, , value]) => Math.abs(value)),
    new Float64Array(size).fill(1),
  );
  const x = new Float64Array(size);
  let error = Infinity;
  for (let step = 0; step < 10 && !(error <= bench.tolerance); step++) {
    const correction = multiply(matrix, x).map((value, i) => rhs[i] - value);
    await trial.solver.solve(correction);
    for (let i = 0; i < size; i++) x[i] += correction[i];
    error = distance(
      multiply(matrix, x).map((value, i) => (rhs[i] - value) / rowSums[i]),
      new Float64Array(size),
    );
  }
  demand(error <= bench.tolerance, `After 10 steps of refinement, a row's relative residual is still ${error}.`);
}

/** A solver that gives no inertia, such as an iterative one, may miss a singularity, but must come back. */
async function singularMatrices(bench: Bench): Promise<void> {
  const regular = kktMatrix(star, true, bench.random);
  const last = regular.pattern.size - 1;
  const variable = entriesOf(regular).find(([i, , value]) => i === last && Math.abs(value) > 2)?.[1] as number;
  const matrix = assemble([...entriesOf(regular), [last - 1, variable, 0]], regular.inertia, regular.hints);
  const emptyRow = mapValues(matrix, ([i, , value]) => (i === last ? 0 : value));
  const equalRows = mapValues(matrix, ([i, j, value]) => (i >= last - 1 ? Number(j === variable) : value));
  const trial = await Trial.start(bench, matrix);
  for (const [singular, flaw] of [
    [emptyRow, 'a row of zeros'],
    [equalRows, 'two equal rows'],
  ] as const) {
    const { status, inertia } = await trial.factorize(singular);
    demand(
      status === 'singular' || (status === 'ok' && !inertia),
      `The status for a matrix with ${flaw} was "${status}".`,
    );
    if (status === 'ok') await trial.solver.solve(randomVector(last + 1, bench));
    await trial.factorizeAndSolve(matrix);
  }
}

async function earlyStop(bench: Bench): Promise<void> {
  const convex = kktMatrix(star, true, bench.random);
  const trial = await Trial.start(bench, {
    ...convex,
    hints: { ...convex.hints, maxNegative: convex.inertia.negative },
  });
  await trial.factorizeAndSolve(convex);
  const { positive, negative } = convex.inertia;
  const negated = {
    ...mapValues(convex, ([, , value]) => -value),
    inertia: { positive: negative, negative: positive, zero: 0 },
  };
  if ((await trial.factorize(negated)).status !== 'tooManyNegative') await trial.factorizeAndSolve(negated);
  await trial.factorizeAndSolve(convex);
}

async function improvement(bench: Bench): Promise<void> {
  const matrix = kktMatrix(star, false, bench.random);
  const trial = await Trial.start(bench, matrix);
  await trial.factorizeAndSolve(matrix);
  for (let count = 0; await trial.solver.improve?.(); count++) {
    demand(count < 50, 'improve() still returned true after 50 calls, so a caller could loop for ever.');
    await trial.factorizeAndSolve(matrix);
  }
  await trial.factorizeAndSolve(matrix);
}

async function independence(bench: Bench): Promise<void> {
  const matrices = [star, star, shapes[1]].map((shape) => kktMatrix(shape, false, bench.random));
  const trials: Trial[] = [];
  for (const matrix of matrices) trials.push(await Trial.start(bench, matrix));
  for (const [i, trial] of trials.entries()) await trial.factorizeRegular(matrices[i]);
  await Promise.all(trials.map((trial, i) => trial.solvePlanted(matrices[i])));
}

async function lifeCycle(bench: Bench): Promise<void> {
  bench.create();
  const matrix = kktMatrix(star, true, bench.random);
  await Trial.start(bench, matrix);
  const trial = await Trial.start(bench, matrix);
  await trial.factorizeRegular(matrix);
  if (trial.solver.report) demand(Boolean(trial.solver.report()?.name), 'report() must give a name.');
}

export const solverChecks: Readonly<Record<string, (bench: Bench) => Promise<void>>> = {
  'solves diagonal matrices': smallMatrices,
  'pivots around zero, tiny and missing diagonal entries': pivoting,
  'solves convex KKT systems': (bench: Bench): Promise<void> => kktMatrices(bench, true, true),
  'solves nonconvex KKT systems': (bench: Bench): Promise<void> => kktMatrices(bench, false, true),
  'needs no hints': (bench: Bench): Promise<void> => kktMatrices(bench, false, false),
  'follows new values on one pattern': newValues,
  'solves many times with one factorization': manySolves,
  'can be refined on a badly scaled matrix': badScaling,
  'reports a singular matrix and recovers': singularMatrices,
  'stops early only past maxNegative': earlyStop,
  'improves a finite number of times': improvement,
  'shares no state between instances': independence,
  'reports, and can be disposed of at any stage': lifeCycle,
};
