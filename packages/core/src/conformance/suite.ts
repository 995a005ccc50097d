import { OptionError } from '../errors.js';
import type { LinearSolver, LinearSolverFactory, PartialSolver } from '../linear-solver.js';
import { checkOptionNames } from '../options.js';
import type { Pool } from '../pool.js';
import { kktMatrix, randomSource } from './matrices.js';
import { partialChecks } from './partial-checks.js';
import { solveOnce, solverChecks, star } from './solver-checks.js';
import { type Bench, demand } from './trial.js';

/** Settings of the conformance suite. */
export interface ConformanceOptions {
  /** The error allowed in a well-conditioned system's solution, whose entries are of size 1. Default 1e-8. */
  readonly tolerance?: number;
  /** A whole number that chooses the matrices' values. Default 1. */
  readonly seed?: number;
  /** Lent to each solver, as during a solve. */
  readonly pool?: Pool;
}

/** One demand of the `LinearSolver` contract. */
export interface ConformanceCheck {
  readonly name: string;
  /** Rejects with an error that says what the solver did wrong. */
  run(): Promise<void>;
}

type Keep = <Solver extends LinearSolver | PartialSolver>(solver: Solver) => Solver;

async function importFactory({ name, module }: LinearSolverFactory): Promise<LinearSolverFactory> {
  const { url, options } = module as NonNullable<typeof module>;
  const make: unknown = (await import(/* @vite-ignore */ /* webpackIgnore: true */ url)).default;
  demand(typeof make === 'function', `The default export of ${url} must be a function that returns the factory.`);
  const factory: LinearSolverFactory | undefined = await make(structuredClone(options));
  demand(factory?.name === name, `The module's factory is named "${factory?.name}", not "${name}".`);
  return factory;
}

/**
 * The checks that a linear solver must pass, for any test framework or none:
 * `for (const { name, run } of conformanceChecks(factory)) test(name, run)`.
 * Optional parts of the contract (inertia, `improve`, `createPartial`, `module`) are checked where they are offered.
 */
export function conformanceChecks(factory: LinearSolverFactory, options: ConformanceOptions = {}): ConformanceCheck[] {
  checkOptionNames('conformanceChecks', options, ['tolerance', 'seed', 'pool']);
  const { tolerance = 1e-8, seed = 1, pool } = options;
  if (!(tolerance > 0 && tolerance <= 1e-2)) {
    throw new OptionError(`The option "tolerance" must be above 0 and at most 0.01, not ${tolerance}.`);
  }
  if (!Number.isSafeInteger(seed)) throw new OptionError(`The option "seed" must be a whole number, not ${seed}.`);
  if (typeof factory?.create !== 'function') {
    throw new OptionError('conformanceChecks takes a factory: an object with a name and a create() method.');
  }

  function check(name: string, body: (bench: Bench, keep: Keep) => Promise<void>): ConformanceCheck {
    async function run(): Promise<void> {
      const solvers: (LinearSolver | PartialSolver)[] = [];
      const keep: Keep = (solver) => {
        solvers.push(solver);
        return solver;
      };
      const create = (): LinearSolver => keep(factory.create({ pool }));
      try {
        await body({ tolerance, random: randomSource(seed), create }, keep);
      } finally {
        for (const solver of solvers) await solver.dispose();
      }
    }
    return { name, run };
  }

  const checks = Object.entries(solverChecks).map(([name, body]) => check(name, body));
  const createPartial = factory.createPartial?.bind(factory);
  if (createPartial) {
    for (const [name, body] of Object.entries(partialChecks)) {
      checks.push(check(name, (bench, keep) => body(bench, () => keep(createPartial({ pool })))));
    }
  }
  if (factory.module) {
    checks.push(
      check('can be made again from its module', async (bench, keep) => {
        const copy = await importFactory(factory);
        demand(!createPartial || Boolean(copy.createPartial), "The module's factory lacks createPartial.");
        const create = (): LinearSolver => keep(copy.create());
        await solveOnce({ ...bench, create }, kktMatrix(star, false, bench.random));
      }),
    );
  }
  return checks;
}
