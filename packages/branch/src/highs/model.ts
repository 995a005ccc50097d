import type { Highs, HighsError, Model } from 'highs';
import type { Columns, Row } from '../outer/messages.js';

/** A model in HiGHS that has no rows yet. */
export function createModel(
  highs: Highs,
  { costs, offset, lower, upper }: Columns,
  options: Record<string, boolean | number | string>,
): Model {
  const model = highs.createModel();
  model.options.set({ output_flag: false, ...options });
  model.addVars(lower, upper);
  model.changeColsCost({ kind: 'range', from: 0, to: costs.length - 1 }, costs);
  model.changeObjectiveOffset(offset);
  return model;
}

export function addRows(model: Model, rows: readonly Row[], numCols: number): void {
  if (rows.length === 0) return;
  const starts = new Int32Array(rows.length + 1);
  for (let i = 0; i < rows.length; i++) starts[i + 1] = starts[i] + rows[i].indices.length;
  const [indices, values] = [new Int32Array(starts[rows.length]), new Float64Array(starts[rows.length])];
  rows.forEach((row, i) => {
    indices.set(row.indices, starts[i]);
    values.set(row.values, starts[i]);
  });
  model.addRows({
    lower: Float64Array.from(rows, ({ lower }) => lower),
    upper: Float64Array.from(rows, ({ upper }) => upper),
    matrix: { format: 'csr', numRows: rows.length, numCols, starts, indices, values },
  });
}

export function limitRun(model: Model, seconds: number, cutoff: number): void {
  model.zeroAllClocks();
  model.options.set({ time_limit: Math.min(seconds, 1e9), objective_bound: Math.min(cutoff, 1e300) });
}

/**
 * HiGHS throws where its numerics fail, and where it refuses a coefficient as too large. This turns both into the answer
 * `failure`, which leaves the node to the nonlinear solver. After a refusal the model lacks rows, and is not used again.
 */
export function guard<Request, Answer>(
  model: Model,
  failure: Answer,
  solve: (request: Request) => Answer,
): (request: Request) => Answer {
  let isWhole = true;
  return (request) => {
    if (!isWhole) return failure;
    try {
      return solve(request);
    } catch (error) {
      // A wrong call has a subclass of this error.
      if ((error as Error).name !== 'HighsError') throw error;
      isWhole = (error as HighsError).operation === 'run';
      model.clearSolver();
      return failure;
    }
  };
}
