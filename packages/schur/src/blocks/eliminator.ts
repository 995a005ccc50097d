import type { LinearSolver, LinearSolverFactory, PartialFactorization, PartialSolver } from '@optigraph/core';
import { ColumnEliminator } from './column-eliminator.js';
import type { Shape } from './protocol.js';
import { SubdomainEliminator } from './subdomain-eliminator.js';

/** A partial solver that has analysed its matrix. */
export type Eliminator = Omit<PartialSolver, 'analyze'>;

/** A solver as the eliminator of a matrix without a border. */
function eliminateAll(solver: LinearSolver): Eliminator {
  const complement = new Float64Array(0);
  return {
    factorize: async (values: Float64Array): Promise<PartialFactorization> => {
      const { status, inertia } = await solver.factorize(values);
      return { status, inertia, delayed: 0, complement };
    },
    forward: solver.solve.bind(solver),
    backward: (): void => {},
    improve: solver.improve?.bind(solver),
    report: solver.report?.bind(solver),
    dispose: solver.dispose.bind(solver),
  };
}

/** Runs `analyze`, and leaves nothing behind if it fails. */
async function analyzed<Solver extends Pick<LinearSolver, 'dispose'>>(
  solver: Solver,
  analyze: (solver: Solver) => unknown,
): Promise<Solver> {
  try {
    await analyze(solver);
    return solver;
  } catch (error) {
    await solver.dispose();
    throw error;
  }
}

/** The best eliminator that a kind of solver allows for a shape. */
export async function createEliminator(factory: LinearSolverFactory, shape: Shape): Promise<Eliminator> {
  const { pattern, borderSize, hints, cutRows } = shape;
  if (borderSize === 0) {
    const whole = await analyzed(factory.create(), (solver: LinearSolver): unknown => solver.analyze(pattern, hints));
    return cutRows ? new SubdomainEliminator(eliminateAll(whole), shape, cutRows) : eliminateAll(whole);
  }
  if (factory.createPartial) {
    const analyze = (solver: PartialSolver): unknown => solver.analyze(pattern, borderSize, hints);
    return analyzed(factory.createPartial(), analyze);
  }
  return analyzed(new ColumnEliminator(factory, shape), (solver: ColumnEliminator): unknown => solver.analyze());
}
