import type { Highs, Model } from 'highs';
import type { Columns, LinearSetup, RelaxedAnswer, RelaxedRequest, Row } from '../outer/messages.js';
import { addRows, createModel, guard, limitRun } from './model.js';

/** Each solve goes on from the last one's basis, which presolve would discard. Devex weights need no set-up. */
const OPTIONS: Record<string, string | number> = {
  presolve: 'off',
  solver: 'simplex',
  simplex_dual_edge_weight_strategy: 1,
};
/** HiGHS's own tolerance is a tenth of this. */
const VIOLATED = 1e-6;
/** Cuts that have not bound for this many solves are put aside, until a solution violates them. */
const IDLE_SOLVES = 40;

function excessOf({ indices, values, upper }: Row, x: Float64Array): number {
  let activity = 0;
  for (let k = 0; k < indices.length; k++) activity += values[k] * x[indices[k]];
  return activity - upper;
}

/** A linear program in HiGHS that is solved for one node after another, by the dual simplex method. */
export class RelaxedModel {
  readonly solve: (request: RelaxedRequest) => RelaxedAnswer;
  private readonly highs: Highs;
  private readonly model: Model;
  private readonly columns: Columns;
  /** The rows that HiGHS holds, each with the last solve in which it bound. */
  private held: { readonly row: Row; used: number }[] = [];
  private aside: Row[];
  private solves = 0;
  private latest?: Float64Array;

  constructor(highs: Highs, { columns, cuts = [] }: LinearSetup) {
    this.highs = highs;
    this.columns = columns;
    this.aside = [...cuts];
    this.model = createModel(highs, columns, OPTIONS);
    this.solve = guard<RelaxedRequest, RelaxedAnswer>(this.model, { status: 'failed' }, (request) => this.run(request));
  }

  private run({ rows, seconds, cutoff, lower, upper }: RelaxedRequest): RelaxedAnswer {
    const { model } = this;
    const { optimal, infeasible, objectiveBound, timeLimit } = this.highs.constants.modelStatus;
    model.changeColsBounds({ kind: 'set', indices: this.columns.discrete }, lower, upper);
    limitRun(model, seconds, cutoff);
    const { latest } = this;
    // All rows that come after a solution are cuts.
    if (latest) for (const row of rows) this.aside.push(row);
    for (let added = latest && rows.length > 0 ? this.recall(latest) : rows; ; ) {
      addRows(model, added, this.columns.costs.length);
      for (const row of added) this.held.push({ row, used: this.solves });
      const { modelStatus } = model.run();
      if (modelStatus === infeasible) return { status: 'infeasible' };
      if (modelStatus === objectiveBound) return { status: 'cutoff' };
      if (modelStatus !== optimal) return { status: modelStatus === timeLimit ? 'paused' : 'failed' };
      const { colValue: x, colDual: reducedCosts, rowValue } = model.getSolution();
      const objective = model.getObjectiveValue();
      this.latest = x;
      added = objective < cutoff ? this.recall(x) : [];
      if (added.length > 0) continue;
      this.age(rowValue);
      return { status: 'solved', objective, x, reducedCosts };
    }
  }

  dispose(): void {
    this.model.dispose();
  }

  /** Takes back the most violated cut of each family. */
  private recall(x: Float64Array): Row[] {
    const worst = new Map<Row['family'], { row: Row; excess: number }>();
    for (const row of this.aside) {
      const excess = excessOf(row, x);
      if (excess > VIOLATED && excess > (worst.get(row.family)?.excess ?? 0)) worst.set(row.family, { row, excess });
    }
    const violated = new Set(Array.from(worst.values(), ({ row }) => row));
    if (violated.size > 0) this.aside = this.aside.filter((row) => !violated.has(row));
    return [...violated];
  }

  /** Only rows with slack go, so the basis stays optimal. */
  private age(activities: Float64Array): void {
    const { held } = this;
    const now = ++this.solves;
    for (let i = 0; i < held.length; i++) {
      if (held[i].row.family === undefined || activities[i] > held[i].row.upper - VIOLATED) held[i].used = now;
    }
    if (now % IDLE_SOLVES !== 0) return;
    const isIdle = (i: number): boolean => now - held[i].used >= IDLE_SOLVES;
    const indices = Int32Array.from(held.keys()).filter(isIdle);
    if (indices.length === 0) return;
    this.model.deleteRows({ kind: 'set', indices });
    for (const i of indices) this.aside.push(held[i].row);
    this.held = held.filter((_, i) => !isIdle(i));
  }
}
