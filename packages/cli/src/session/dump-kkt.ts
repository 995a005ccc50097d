import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { type LinearSolver, type LinearSolverFactory, OptionError, type SymmetricPattern } from '@optigraph/core';
import { writeMatrixMarket } from '@optigraph/sparse';
import { reasonOf, writeWhole } from '../io/files.js';

/** Wraps a linear solver so that each matrix is written to `folder` before it is factorized, and so survives a crash. */
export function dumpingTo(folder: string, factory: LinearSolverFactory): LinearSolverFactory {
  try {
    mkdirSync(folder, { recursive: true });
    if (readdirSync(folder).some((file) => /^kkt-\d+\.mtx$/.test(file))) throw new Error('it holds an earlier dump');
  } catch (error) {
    throw new OptionError(`Cannot dump matrices to ${folder}: ${reasonOf(error)}.`);
  }
  let count = 0;
  function wrap(solver: LinearSolver): LinearSolver {
    let pattern: SymmetricPattern;
    return {
      analyze(given, hints) {
        pattern = given;
        return solver.analyze(given, hints);
      },
      factorize(values) {
        writeWhole(
          join(folder, `kkt-${String(count++).padStart(5, '0')}.mtx`),
          writeMatrixMarket({ ...pattern, values }),
        );
        return solver.factorize(values);
      },
      solve: (rhs) => solver.solve(rhs),
      improve: solver.improve?.bind(solver),
      report: solver.report?.bind(solver),
      dispose: () => solver.dispose(),
    };
  }
  return { name: factory.name, create: (context) => wrap(factory.create(context)) };
}
