/**
 * Partial factorization by a solver that can only factorize and solve, with one solve for each border unknown.
 *
 * The interior K of A = [K Bᵀ; B C] may be singular, so it is never factorized alone. The solver gets
 * M = [K Bᵀ; B C + Γ], where the border is a private copy u, and Γ is diagonal. For almost all Γ, M is singular only
 * if every matrix around A is. Multipliers λ tie u to the true border y:
 *
 *       x    u       y    λ
 *     [ K    Bᵀ              ]
 *     [ B    C + Γ        −I ]      eliminating x and u leaves     [ −Γ   I ]
 *     [             −Γ     I ]                                     [  I  −G ],   G = (M⁻¹)ᵤᵤ.
 *     [      −I      I       ]
 *
 * A dense partial factorization then eliminates λ, and passes up those λ that have no stable pivot. The m pairs (u, λ)
 * add m positive and m negative eigenvalues.
 */
import type {
  Factorization,
  LinearSolver,
  LinearSolverFactory,
  LinearSolverReport,
  PartialFactorization,
  PartialSolver,
  SymmetricPattern,
} from '@optigraph/core';
import { ldl } from '@optigraph/sparse';
import { concatenate, gather, lookUp, range, scatter } from '../matrix/arrays.js';
import { addInertias } from '../matrix/inertia.js';
import { buildPattern, entryColumns, triangle } from '../matrix/pattern.js';
import type { Shape } from './protocol.js';
import { extract } from './shapes.js';

/** Γ relative to the largest entry of each border row. The second serves when M happens to be nearly singular. */
const WEIGHTS = [1.1937, 7.3891];
/** ΓG is at most 1 when the problem is convex. Above this, Γ has come close to cancelling an eigenvalue. */
const LARGEST_GROWTH = 1e3;

/** The pattern of [−Γ I; I −G], with λ first: λ's column holds G's lower triangle and then its y. */
function tiePattern(m: number): SymmetricPattern {
  const rows = new Int32Array(triangle(m) + m);
  const columns = new Int32Array(rows.length);
  let k = 0;
  for (let j = 0; j < m; j++) {
    for (let i = j; i <= m; i++, k++) [rows[k], columns[k]] = [i < m ? i : m + j, j];
  }
  return buildPattern(2 * m, rows, columns).pattern;
}

/** See the top of this file. */
export class ColumnEliminator implements Omit<PartialSolver, 'analyze'> {
  private readonly solver: LinearSolver;
  private readonly ties: PartialSolver;
  private readonly shape: Shape;
  /** M is ordered variables first, so that the hint `primalCount` is true of it. This is each unknown's row in M. */
  private readonly rows: Int32Array;
  /** The rows of u in M. */
  private readonly copies: Int32Array;
  private readonly matrix: ReturnType<typeof extract>;
  private readonly values: Float64Array;
  private readonly tieValues: Float64Array;
  /** The largest magnitude in each border row, with the sign that its Γ takes. */
  private readonly scales: Float64Array;
  private readonly work: Float64Array;
  private readonly tieWork: Float64Array;

  constructor(factory: LinearSolverFactory, shape: Shape) {
    const { pattern, hints, borderSize: m, borderPrimalCount } = shape;
    const interior = pattern.size - m;
    const primal = hints.primalCount ?? interior;
    const order = concatenate([
      range(primal),
      range(borderPrimalCount, interior),
      range(interior - primal, primal),
      range(m - borderPrimalCount, interior + borderPrimalCount),
    ]);
    this.shape = shape;
    this.rows = new Int32Array(pattern.size);
    for (let k = 0; k < order.length; k++) this.rows[order[k]] = k;
    this.copies = this.rows.subarray(interior);
    const [rows, columns] = [lookUp(this.rows, pattern.rowIndices), lookUp(this.rows, entryColumns(pattern))];
    this.matrix = extract(order, { rows, columns, places: range(rows.length) }, hints);
    this.values = new Float64Array(rows.length);
    this.tieValues = new Float64Array(triangle(m) + 2 * m);
    this.scales = new Float64Array(m);
    this.work = new Float64Array(pattern.size);
    this.tieWork = new Float64Array(2 * m);
    this.ties = (ldl() as Required<LinearSolverFactory>).createPartial();
    this.solver = factory.create();
  }

  async analyze(): Promise<void> {
    const { hints, borderSize, borderPrimalCount } = this.shape;
    const { zeroDiagonal } = this.matrix.hints;
    if (zeroDiagonal) for (const row of this.copies) zeroDiagonal[row] = 0;
    if (hints.values) {
      this.measure(hints.values);
      this.fill(hints.values, WEIGHTS[0]);
    }
    await this.solver.analyze(this.matrix.pattern, {
      zeroDiagonal,
      primalCount: hints.primalCount === undefined ? undefined : hints.primalCount + borderPrimalCount,
      values: hints.values && this.values,
    });
    await this.ties.analyze(tiePattern(borderSize), borderSize);
  }

  async factorize(values: Float64Array): Promise<PartialFactorization> {
    const m = this.shape.borderSize;
    this.measure(values);
    let outcome: Factorization = { status: 'singular' };
    for (const weight of WEIGHTS) {
      this.fill(values, weight);
      outcome = await this.solver.factorize(this.values);
      if (outcome.status === 'ok' && (await this.invertOnBorder(weight)) <= LARGEST_GROWTH) break;
    }
    if (outcome.status !== 'ok') return { status: outcome.status, delayed: 0, complement: new Float64Array(0) };
    const tied = await this.ties.factorize(this.tieValues);
    const inertia = addInertias([outcome.inertia, tied.inertia, { positive: -m, negative: -m, zero: 0 }]);
    return { status: tied.status, inertia, delayed: tied.delayed, complement: tied.complement };
  }

  async forward(rhs: Float64Array, reduced: Float64Array): Promise<void> {
    const { work, tieWork, copies } = this;
    const border = rhs.subarray(rhs.length - copies.length);
    tieWork.set(border, copies.length);
    border.fill(0);
    scatter(rhs, this.rows, work);
    await this.solver.solve(work);
    gather(work, copies, tieWork);
    await this.ties.forward(tieWork, reduced);
  }

  async backward(rhs: Float64Array, reduced: Float64Array): Promise<void> {
    const { work, tieWork, copies } = this;
    await this.ties.backward(tieWork, reduced);
    scatter(rhs, this.rows, work);
    scatter(tieWork, copies, work);
    await this.solver.solve(work);
    gather(work, this.rows, rhs);
    rhs.set(tieWork.subarray(copies.length), rhs.length - copies.length);
  }

  async improve(): Promise<boolean> {
    const improved = [await this.solver.improve?.(), await this.ties.improve?.()];
    return improved.includes(true);
  }

  report(): LinearSolverReport {
    return this.solver.report?.() ?? { name: 'columns' };
  }

  async dispose(): Promise<void> {
    await this.ties.dispose();
    await this.solver.dispose();
  }

  private measure(values: Float64Array): void {
    const { scales } = this;
    const { pattern, borderPrimalCount } = this.shape;
    const interior = pattern.size - scales.length;
    scales.fill(0);
    for (let k = 0; k < values.length; k++) {
      const i = pattern.rowIndices[k] - interior;
      if (i >= 0) scales[i] = Math.max(scales[i], Math.abs(values[k]));
    }
    for (let i = 0; i < scales.length; i++) scales[i] = (scales[i] || 1) * (i < borderPrimalCount ? 1 : -1);
  }

  private fill(values: Float64Array, weight: number): void {
    const { copies, scales, matrix } = this;
    gather(values, matrix.entries, this.values);
    for (let i = 0; i < copies.length; i++) this.values[matrix.pattern.columnStarts[copies[i]]] += weight * scales[i];
  }

  /** Fills in [−G I; I −Γ], and returns the largest diagonal entry of ΓG. */
  private async invertOnBorder(weight: number): Promise<number> {
    const { work, copies, scales, tieValues } = this;
    const m = copies.length;
    let growth = 0;
    let k = 0;
    for (let j = 0; j < m; j++) {
      work.fill(0);
      work[copies[j]] = 1;
      await this.solver.solve(work);
      growth = Math.max(growth, Math.abs(weight * scales[j] * work[copies[j]]));
      for (let i = j; i < m; i++) tieValues[k++] = -work[copies[i]];
      tieValues[k++] = 1;
    }
    for (let j = 0; j < m; j++) tieValues[k++] = -weight * scales[j];
    return growth;
  }
}
