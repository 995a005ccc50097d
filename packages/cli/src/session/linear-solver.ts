import { type LinearSolverFactory, OptionError } from '@optigraph/core';
import { auto } from '@optigraph/schur';
import { ldl, schur, schwarz } from 'optigraph';
import type { LinearSolverChoice, SolveFlags } from '../flags.js';
import { warn } from '../io/terminal.js';

async function loadMumps(): Promise<LinearSolverFactory> {
  return (await import('@optigraph/mumps')).mumps();
}

async function named(name: LinearSolverChoice, flags: SolveFlags): Promise<LinearSolverFactory> {
  if (name === 'ldl' || name === 'mumps') {
    if (flags.blockSolver) throw new OptionError(`--block-solver goes with auto, schur or schwarz, not with ${name}.`);
    return name === 'ldl' ? ldl() : loadMumps();
  }
  return { auto, schur, schwarz }[name]({ blockSolver: flags.blockSolver === 'mumps' ? await loadMumps() : ldl() });
}

/** For declared blocks. Undefined stands for the default. */
export async function chooseBlockSolver(flags: SolveFlags): Promise<LinearSolverFactory | undefined> {
  return flags.blockSolver === 'mumps' ? loadMumps() : undefined;
}

/** The flag overrides `option`, the value of `linear_solver`. */
export async function chooseLinearSolver(flags: SolveFlags, option?: LinearSolverChoice): Promise<LinearSolverFactory> {
  const factory = await named(flags.linearSolver ?? option ?? 'auto', flags).catch((error: Error) => {
    // linear_solver=mumps is Ipopt's default, and stands in many scripts whose authors need no more than a solver.
    if (flags.linearSolver || option !== 'mumps' || error.name !== 'ResourceError') throw error;
    warn(`${error.message} Going on with linear_solver=auto.`);
    return named('auto', flags);
  });
  return flags.dumpKkt ? (await import('./dump-kkt.js')).dumpingTo(flags.dumpKkt, factory) : factory;
}
