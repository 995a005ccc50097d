import type { PartialSolver } from '../linear-solver.js';
import { eigensystem, solveByEigensystem } from './eigen.js';
import { assemble, type Entry, entriesOf, kktMatrix, multiply, type Shape, type TestMatrix } from './matrices.js';
import {
  asView,
  type Bench,
  demand,
  demandClose,
  demandInertia,
  distance,
  lendPattern,
  randomVector,
} from './trial.js';

const shape: Shape = { blockCount: 1, blockSize: 24, coupling: 'none' };

/** Finishes the elimination with a dense method of its own, and compares the whole with what was planted. */
async function completeSolve(bench: Bench, solver: PartialSolver, matrix: TestMatrix, border: number): Promise<void> {
  const values = asView(matrix.values);
  const { status, inertia, delayed, complement } = await solver.factorize(values);
  demand(status === 'ok', `The status for a regular matrix with a border of ${border} was "${status}".`);
  demand(distance(values, matrix.values) === 0, 'The solver changed the values that it was given.');
  const size = border + delayed;
  const expected = (size * (size + 1)) / 2;
  demand(complement.length === expected, `The complement has ${complement.length} entries, not ${expected}.`);
  const remainder = eigensystem(complement, size);
  if (inertia) {
    const negative = remainder.values.filter((value) => value < 0).length;
    const whole = { ...inertia, positive: inertia.positive + size - negative, negative: inertia.negative + negative };
    demandInertia(whole, matrix.inertia);
  }

  // Both forward steps come first: what `backward` needs must lie in `rhs`, not in the solver.
  const systems = [0, 1].map(() => {
    const planted = randomVector(matrix.pattern.size, bench);
    return { planted, rhs: asView(multiply(matrix, planted)), reduced: asView(randomVector(size, bench)) };
  });
  for (const { rhs, reduced } of systems) await solver.forward(rhs, reduced);
  for (const { planted, rhs, reduced } of systems) {
    const solution = solveByEigensystem(remainder, reduced);
    const plantedBorder = planted.subarray(planted.length - border);
    demandClose("The border's solution", solution.subarray(0, border), plantedBorder, bench.tolerance);
    await solver.backward(rhs, solution);
    demandClose('The solution after backward', rhs, planted, bench.tolerance);
  }
}

async function eliminate(bench: Bench, solver: PartialSolver, border: number, matrices: TestMatrix[]): Promise<void> {
  await lendPattern(matrices[0], (pattern, hints) => solver.analyze(pattern, border, hints));
  for (const matrix of matrices) await completeSolve(bench, solver, matrix, border);
}

async function regularInterior(bench: Bench, create: () => PartialSolver): Promise<void> {
  for (const border of [0, 1, 7, 36]) {
    await eliminate(
      bench,
      create(),
      border,
      [0, 1].map(() => kktMatrix(shape, true, bench.random)),
    );
  }
}

/** Appends an interior unknown that is coupled only to a border unknown, by [d 4; 4 0]. */
function withLoneUnknown(matrix: TestMatrix, diagonal: number): TestMatrix {
  const { size } = matrix.pattern;
  const entries: Entry[] = [
    [size, size, diagonal],
    [size + 1, size, 4],
    [size + 1, size + 1, 0],
    [size + 1, 0, 0.3],
  ];
  const { positive, negative } = matrix.inertia;
  return assemble([...entriesOf(matrix), ...entries], { positive: positive + 1, negative: negative + 1, zero: 0 });
}

async function singularInterior(bench: Bench, create: () => PartialSolver): Promise<void> {
  const matrices = [1, 0, 1].map((diagonal) => withLoneUnknown(kktMatrix(shape, true, bench.random), diagonal));
  await eliminate(bench, create(), 1, matrices);
}

export const partialChecks: Readonly<Record<string, (bench: Bench, create: () => PartialSolver) => Promise<void>>> = {
  'eliminates the interior and leaves the border': regularInterior,
  'passes up the pivots of a singular interior': singularInterior,
};
