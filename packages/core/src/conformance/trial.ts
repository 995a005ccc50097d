import { OptiGraphError } from '../errors.js';
import type { AnalysisHints, Factorization, Inertia, LinearSolver, SymmetricPattern } from '../linear-solver.js';
import type { Awaitable } from '../nlp.js';
import { multiply, type TestMatrix } from './matrices.js';

/** What every check is given. */
export interface Bench {
  readonly tolerance: number;
  random(): number;
  /** A new solver, which is disposed of when the check ends. */
  create(): LinearSolver;
}

export function demand(condition: boolean, complaint: string): asserts condition {
  if (!condition) throw new OptiGraphError(complaint);
}

export function demandInertia(actual: Inertia, expected: Inertia): void {
  const [got, wanted] = [actual, expected].map(
    ({ positive, negative, zero }) => `${positive} positive, ${negative} negative, ${zero} zero`,
  );
  demand(got === wanted, `The inertia is ${wanted}, but the solver reported ${got}.`);
}

/** The largest difference; NaN if there is one. */
export function distance(a: Float64Array, b: Float64Array): number {
  return a.reduce((largest, value, i) => Math.max(largest, Math.abs(value - b[i])), 0);
}

export function demandClose(what: string, actual: Float64Array, expected: Float64Array, tolerance: number): void {
  const error = distance(actual, expected);
  demand(error <= tolerance, `${what} is off by ${error.toExponential(1)}, where ${tolerance} is allowed.`);
}

export function randomVector(size: number, { random }: Bench): Float64Array {
  return Float64Array.from({ length: size }, () => 2 * random() - 1);
}

/** A copy in the middle of a larger buffer, as callers often pass it. Its neighbours are NaN. */
export function asView(values: Float64Array): Float64Array {
  const view = new Float64Array(values.length + 4).fill(Number.NaN).subarray(3, values.length + 3);
  view.set(values);
  return view;
}

/** Runs `analyze` on copies, and then spoils the values, which were only lent. */
export async function lendPattern(
  { pattern, values, hints }: TestMatrix,
  analyze: (pattern: SymmetricPattern, hints?: AnalysisHints) => Awaitable<void>,
): Promise<SymmetricPattern> {
  const copy = structuredClone(pattern);
  const lent = values.slice();
  await analyze(copy, hints.primalCount === undefined ? undefined : { ...structuredClone(hints), values: lent });
  lent.fill(Number.NaN);
  return copy;
}

/** Drives one solver through one pattern, and holds it to the contract at each call. */
export class Trial {
  readonly solver: LinearSolver;
  readonly #bench: Bench;
  readonly #pattern: SymmetricPattern;
  readonly #values: Float64Array;

  private constructor(bench: Bench, solver: LinearSolver, pattern: SymmetricPattern) {
    this.solver = solver;
    this.#bench = bench;
    this.#pattern = pattern;
    this.#values = asView(new Float64Array(pattern.rowIndices.length));
  }

  static async start(bench: Bench, matrix: TestMatrix): Promise<Trial> {
    const solver = bench.create();
    return new Trial(bench, solver, await lendPattern(matrix, (pattern, hints) => solver.analyze(pattern, hints)));
  }

  /** Passes the same array each time, as the interior-point method does. */
  async factorize(matrix: TestMatrix): Promise<Factorization> {
    this.#values.set(matrix.values);
    const outcome = await this.solver.factorize(this.#values);
    const known = ['ok', 'singular', 'tooManyNegative'].includes(outcome?.status);
    demand(known, `factorize must return a status, but returned ${JSON.stringify(outcome)}.`);
    demand(distance(this.#values, matrix.values) === 0, 'The solver changed the values that it was given.');
    const kept = (['columnStarts', 'rowIndices'] as const).every(
      (key) => this.#pattern[key].join() === matrix.pattern[key].join(),
    );
    demand(kept, 'The solver changed the pattern that it was given.');
    return outcome;
  }

  async factorizeRegular(matrix: TestMatrix): Promise<void> {
    const { status, inertia } = await this.factorize(matrix);
    demand(status === 'ok', `The status for a regular matrix of size ${matrix.pattern.size} was "${status}".`);
    if (inertia) demandInertia(inertia, matrix.inertia);
  }

  /** Recovers a planted solution with no refinement, which would hide a wrong sign. */
  async solvePlanted(matrix: TestMatrix): Promise<void> {
    const planted = randomVector(matrix.pattern.size, this.#bench);
    const rhs = asView(multiply(matrix, planted));
    await this.solver.solve(rhs);
    demandClose(`The solution of a system of size ${rhs.length}`, rhs, planted, this.#bench.tolerance);
  }

  async factorizeAndSolve(matrix: TestMatrix): Promise<void> {
    await this.factorizeRegular(matrix);
    await this.solvePlanted(matrix);
  }
}
