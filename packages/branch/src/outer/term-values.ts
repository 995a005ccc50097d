import type { Point, Problem } from '../model/problem.js';
import { findTerms, seemsQuadratic, type Term, type Terms } from '../model/terms.js';

/** Entries of the Jacobian that the evaluations for one point may cost. */
const WORK = 5e6;

/**
 * The values of a model's terms, from callbacks that give only whole rows. Each is counted from its value at a base
 * point. A row's only term is what the linear part leaves, the trapezoid rule gives a quadratic's terms, and any other
 * takes an evaluation in which its group alone has moved from the base.
 */
export class TermValues {
  readonly terms: Terms;
  readonly base: Point;
  private readonly problem: Problem;
  private readonly quadratic: boolean[];

  /** Rows stay whole if splitting them costs too much, or if their terms do not add up, as with abs(x − y). */
  static async of(problem: Problem, terms: Terms, samples: readonly Point[], base: Point): Promise<TermValues> {
    const split = new TermValues(problem, terms, samples, base);
    if (split.costlyGroups() * problem.columns.length <= WORK && (await split.addUp(samples.slice(0, 3)))) return split;
    return new TermValues(problem, findTerms(problem, samples, new Int32Array(problem.n)), samples, base);
  }

  private constructor(problem: Problem, terms: Terms, samples: readonly Point[], base: Point) {
    this.problem = problem;
    this.terms = terms;
    this.base = base;
    this.quadratic = terms.byRow.map((own, row) => own.length > 1 && seemsQuadratic(problem, samples, row));
  }

  /** Reads terms at one point. */
  at(point: Point): (term: Term) => Promise<number> {
    const { problem, base, terms } = this;
    const { columns } = problem;
    const moved = new Map<number, { x: Float64Array; values: Float64Array }>();
    return async ({ row, group, entries }) => {
      if (terms.byRow[row].length === 1) return this.nonlinearPart(row, point);
      if (this.quadratic[row]) {
        const step = (k: number): number => point.x[columns[k]] - base.x[columns[k]];
        return entries.reduce((sum, k) => sum + ((point.slopes[k] + base.slopes[k]) / 2) * step(k), 0);
      }
      let alone = moved.get(group);
      if (!alone) {
        const x = base.x.map((value, j) => (terms.groups[j] === group ? point.x[j] : value));
        alone = { x, values: await problem.values(x) };
        moved.set(group, alone);
      }
      return this.nonlinearPart(row, alone);
    };
  }

  private nonlinearPart(row: number, { x, values }: Pick<Point, 'x' | 'values'>): number {
    const { base, problem, terms } = this;
    let change = values[row] - base.values[row];
    for (let k = problem.starts[row]; k < problem.starts[row + 1]; k++) {
      if (!terms.varies[k]) change -= base.slopes[k] * (x[problem.columns[k]] - base.x[problem.columns[k]]);
    }
    return change;
  }

  private costlyGroups(): number {
    const costly = this.terms.byRow.filter((own, row) => own.length > 1 && !this.quadratic[row]);
    return new Set(costly.flat().map(({ group }) => group)).size;
  }

  private async addUp(points: readonly Point[]): Promise<boolean> {
    for (const point of points) {
      const readTerm = this.at(point);
      for (const [row, own] of this.terms.byRow.entries()) {
        if (own.length < 2) continue;
        let error = this.nonlinearPart(row, point);
        let size = Math.abs(point.values[row]) + Math.abs(this.base.values[row]);
        for (const term of own) {
          const value = await readTerm(term);
          error -= value;
          size += Math.abs(value);
        }
        if (!(Math.abs(error) <= 1e-9 * size)) return false;
      }
    }
    return true;
  }
}
