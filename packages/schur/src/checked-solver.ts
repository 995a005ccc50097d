import {
  type AnalysisHints,
  type Factorization,
  type LinearSolver,
  type LinearSolverReport,
  ModelError,
  type SymmetricPattern,
} from '@optigraph/core';
import { checkPattern } from '@optigraph/sparse';
import { checkLength } from './matrix/pattern.js';

/** A solver that has all of the optional methods. */
export type CompleteSolver = Required<LinearSolver>;

function checkHints(
  { size, rowIndices }: SymmetricPattern,
  { primalCount, zeroDiagonal, values }: AnalysisHints,
): void {
  if (primalCount !== undefined && !(Number.isInteger(primalCount) && primalCount >= 0 && primalCount <= size)) {
    throw new ModelError(`The hint primalCount is ${primalCount}, not an integer from 0 to ${size}.`);
  }
  if (zeroDiagonal) checkLength('The hint zeroDiagonal', zeroDiagonal, size);
  if (values) checkLength('The hint values', values, rowIndices.length);
}

/** Refuses calls that are out of order or of the wrong size, before they reach a worker. */
export class CheckedSolver<Inner extends CompleteSolver> implements CompleteSolver {
  private readonly inner: Inner;
  private pattern: SymmetricPattern | undefined;
  private state: 'new' | 'analyzing' | 'analyzed' | 'factorized' | 'disposed' = 'new';

  constructor(inner: Inner) {
    this.inner = inner;
  }

  async analyze(pattern: SymmetricPattern, hints: AnalysisHints = {}): Promise<void> {
    this.expect(this.state === 'new', 'analyze() may be called only once.');
    checkPattern(pattern);
    checkHints(pattern, hints);
    this.state = 'analyzing';
    await this.inner.analyze(pattern, hints);
    this.pattern = pattern;
    this.state = 'analyzed';
  }

  async factorize(values: Float64Array): Promise<Factorization> {
    this.expect(this.pattern !== undefined, 'Call analyze() before factorize().');
    checkLength('values', values, this.pattern?.rowIndices.length ?? 0);
    this.state = 'analyzed';
    const outcome = await this.inner.factorize(values);
    if (outcome.status === 'ok' && this.state === 'analyzed') this.state = 'factorized';
    return outcome;
  }

  async solve(rhs: Float64Array): Promise<void> {
    this.expect(this.state === 'factorized', 'solve() needs a factorization whose status is "ok".');
    checkLength('The right-hand side', rhs, this.pattern?.size ?? 0);
    await this.inner.solve(rhs);
  }

  async improve(): Promise<boolean> {
    this.expect(this.pattern !== undefined, 'Call analyze() before improve().');
    return this.inner.improve();
  }

  report(): ReturnType<Inner['report']> & LinearSolverReport {
    return this.inner.report() as ReturnType<Inner['report']>;
  }

  async dispose(): Promise<void> {
    this.state = 'disposed';
    await this.inner.dispose();
  }

  private expect(condition: boolean, message: string): void {
    if (this.state === 'disposed') throw new ModelError('The solver has been disposed of.');
    if (!condition) throw new ModelError(message);
  }
}
