import { solveInteger } from '@optigraph/branch';
import { expr, OptiGraph, sum } from '@optigraph/graph';
import { InteriorPointSolver } from '@optigraph/ipm';
import { createPool } from '@optigraph/pool';
import { ldl } from '@optigraph/sparse';

export const newNode = () => new OptiGraph().addNode('n');

/** Searches a node or an Nlp. `wrap` may put something between the search and its solver. */
export async function search(
  model,
  options = {},
  { wrap = (solver) => solver, linearSolver = ldl(), linear = false } = {},
) {
  const solver = new InteriorPointSolver({ linearSolver });
  const nlp = model.compile ? model.compile().nlp : model;
  const plain = {};
  for (let from = nlp; from !== Object.prototype; from = Object.getPrototypeOf(from)) {
    for (const key of Object.getOwnPropertyNames(from)) {
      plain[key] = typeof nlp[key] === 'function' ? nlp[key].bind(nlp) : nlp[key];
    }
  }
  try {
    const resources = { solver: wrap(solver), createPool: linear ? () => createPool(1) : undefined };
    return await solveInteger({ ...plain, ...model.changes }, resources, options);
  } finally {
    await solver.dispose();
  }
}

/** Every list of whole numbers between the bounds. */
export function* lattice(lower, upper) {
  if (lower.length === 0) return yield [];
  for (const rest of lattice(lower.slice(1), upper.slice(1))) {
    for (let value = lower[0]; value <= upper[0]; value++) yield [value, ...rest];
  }
}

/** The subset of weights whose sum is nearest to a target that none reaches. Its relaxations all have the value 0. */
export function subsetSum(count) {
  const node = newNode();
  const weights = Array.from({ length: count }, (_, k) => 2 * (100 + ((k * k * 37 + k * 11) % 401)));
  const target = 2 * Math.floor(weights.reduce((a, b) => a + b) / 4) + 1;
  const take = node.addVariables('take', count, { binary: true });
  node.minimize`(${sum(take, (z, k) => expr`${weights[k]} * ${z}`)} - ${target})^2`;
  const cost = (x) => (weights.reduce((total, weight, k) => total + weight * x[k], 0) - target) ** 2;
  const best = () =>
    Math.min(
      ...Array.from(
        lattice(
          take.map(() => 0),
          take.map(() => 1),
        ),
        cost,
      ),
    );
  return { node, cost, best };
}
