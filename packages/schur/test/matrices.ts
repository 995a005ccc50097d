import type { AnalysisHints, LinearSolverContext, LinearSolverFactory, SymmetricPattern } from '@optigraph/core';

export interface Matrix {
  pattern: SymmetricPattern;
  values: Float64Array;
  hints: AnalysisHints;
}

export function randomSource(seed: number) {
  let state = 1 + (Math.abs(seed * 7919 + 104_729) % 2_147_483_646);
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

/** Collects variables, constraints and blocks, and builds their KKT matrix. */
export class Kkt {
  parents = [-1];
  variables: { block: number; curvature: number }[] = [];
  constraints: { block: number; terms: [number, number][] }[] = [];
  products: [number, number, number][] = [];
  random: () => number;

  constructor(seed = 1) {
    this.random = randomSource(seed);
  }

  block(parent = 0) {
    return this.parents.push(parent) - 1;
  }

  variable(block: number, curvature = 1 + this.random()) {
    return this.variables.push({ block, curvature }) - 1;
  }

  /** Coefficients that are left out are drawn at random. */
  constraint(block: number, variables: number[], coefficients: number[] = []) {
    const draw = () => (this.random() < 0.5 ? -1 : 1) * (0.5 + this.random());
    this.constraints.push({ block, terms: variables.map((v, k) => [v, coefficients[k] ?? draw()]) });
  }

  /** States that follow x' = decay·x + u + parameters. Returns the states. */
  trajectory(blockAt: (step: number) => number, steps: number, parameters: number[] = [], decay = 0.9) {
    const states = [this.variable(blockAt(0))];
    for (let t = 1; t <= steps; t++) {
      states.push(this.variable(blockAt(t)));
      const involved = [states[t], states[t - 1], this.variable(blockAt(t)), ...parameters];
      this.constraint(blockAt(t), involved, [-1, decay, 1 - decay]);
    }
    return states;
  }

  build(): Matrix {
    const primalCount = this.variables.length;
    const size = primalCount + this.constraints.length;
    const columns = Array.from({ length: size }, (_, j) => new Map([[j, this.variables[j]?.curvature ?? 0]]));
    const add = (i: number, j: number, value: number) =>
      columns[Math.min(i, j)].set(Math.max(i, j), (columns[Math.min(i, j)].get(Math.max(i, j)) ?? 0) + value);
    for (const [i, j, value] of this.products) add(i, j, value);
    for (const [c, { terms }] of this.constraints.entries()) for (const [j, a] of terms) add(primalCount + c, j, a);
    const sorted = columns.map((column) => [...column].sort(([a], [b]) => a - b));
    const columnStarts = new Int32Array(size + 1);
    for (let j = 0; j < size; j++) columnStarts[j + 1] = columnStarts[j] + sorted[j].length;
    const entries = sorted.flat();
    const values = Float64Array.from(entries, ([, value]) => value);
    const owners = Int32Array.from([...this.variables, ...this.constraints], ({ block }) => block);
    return {
      pattern: { size, columnStarts, rowIndices: Int32Array.from(entries, ([row]) => row) },
      values,
      hints: {
        primalCount,
        values,
        zeroDiagonal: Uint8Array.from(owners, (_, k) => Number(k >= primalCount)),
        blocks: { parents: Int32Array.from(this.parents), owners },
      },
    };
  }
}

/** Scenarios on a grid, each tied to `firstStage` variables of the root by links that the root owns. */
export function twoStage(scenarios: number, firstStage: number, length: number, seed = 1) {
  const kkt = new Kkt(seed);
  const master = Array.from({ length: firstStage }, () => kkt.variable(0));
  for (let s = 0; s < scenarios; s++) {
    const block = kkt.block();
    const grid = master.map(() => Array.from({ length }, () => kkt.variable(block)));
    for (const [t, row] of grid.entries()) {
      kkt.constraint(0, [master[t], row[0]], [1, -1]);
      for (let k = 1; k < length; k++) {
        kkt.constraint(block, [row[k], row[k - 1], ...(t > 0 ? [grid[t - 1][k]] : [])], [2, -0.7, -0.7]);
      }
    }
  }
  return kkt;
}

/** One trajectory, with a block for each stretch of time. */
export function horizon(steps: number, parts: number, parameters = 0, decay = 0.9) {
  const kkt = new Kkt();
  const blocks = Array.from({ length: parts }, () => kkt.block());
  const shared = Array.from({ length: parameters }, () => kkt.variable(0));
  kkt.trajectory((t) => blocks[Math.floor((t * parts) / (steps + 1))], steps, shared, decay);
  return kkt;
}

export function flat(matrix: Matrix): Matrix {
  return { ...matrix, hints: { ...matrix.hints, blocks: undefined } };
}

export function multiply({ pattern: { size, columnStarts, rowIndices }, values }: Matrix, x: Float64Array) {
  const product = new Float64Array(size);
  for (let j = 0; j < size; j++) {
    for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++) {
      product[rowIndices[k]] += values[k] * x[j];
      if (rowIndices[k] !== j) product[j] += values[k] * x[rowIndices[k]];
    }
  }
  return product;
}

export function distance(first: Float64Array, second: Float64Array) {
  return first.reduce((most, value, k) => Math.max(most, Math.abs(value - second[k])), 0);
}

/** Factorizes, and solves once for a planted solution, without refinement. */
export async function trySolver(factory: LinearSolverFactory, matrix: Matrix, context?: LinearSolverContext) {
  const solver = factory.create(context);
  try {
    await solver.analyze(matrix.pattern, matrix.hints);
    const outcome = await solver.factorize(matrix.values);
    const planted = Float64Array.from({ length: matrix.pattern.size }, randomSource(5));
    const x = multiply(matrix, planted);
    if (outcome.status === 'ok') await solver.solve(x);
    return { ...outcome, x, error: distance(x, planted), report: solver.report?.() ?? { name: '' } };
  } finally {
    await solver.dispose();
  }
}
