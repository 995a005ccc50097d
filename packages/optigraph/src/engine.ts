import { CompiledNlp, type DistributedNlp } from '@optigraph/autodiff';
import {
  checkOptionNames,
  isDiscrete,
  type LinearSolver,
  type LinearSolverFactory,
  type Nlp,
  OptionError,
  type Pool,
  resolveSearchSettings,
  type SearchSettings,
  type Solution,
  searchOptions,
} from '@optigraph/core';
import type { WarmStart } from '@optigraph/graph';
import { InteriorPointSolver, type IpmOptions, ipmOptionNames, type Journal } from '@optigraph/ipm';
import { availableThreads } from '@optigraph/pool';
import { lazyPool } from './lazy-pool.js';
import { type LinearSolverName, resolveLinearSolver } from './linear-solvers.js';
import { blocksFromMembership, plainNlp } from './nlp-changes.js';

/** The options that can differ from one solve of a model to the next. */
export interface MethodOptions extends IpmOptions, Partial<SearchSettings> {
  /** Whether to take integer variables as continuous, and to ignore special ordered sets. Default false. */
  relaxIntegrality?: boolean;
}

/** What `solve` and `prepare` take: the method's options, and where and with what to compute. */
export interface SolveOptions extends MethodOptions {
  /** Default `auto`. */
  linearSolver?: LinearSolverName | LinearSolverFactory;
  /** Threads to use, the calling one included. By default, all for a large model or a costly factorization. */
  threads?: number;
  /** Workers of your own in place of `threads`, such as MPI ranks. They stay yours to dispose of. */
  pool?: Pool;
  /**
   * Blocks for a flat model, such as one from an `.nl` file: a block number from 0 for each variable, or −1 for one
   * that couples blocks. Graphs have `partition` for this.
   */
  membership?: ArrayLike<number>;
}

export const METHOD_OPTION_NAMES: readonly string[] = [
  ...ipmOptionNames,
  ...Object.keys(searchOptions),
  'relaxIntegrality',
];
export const OPTION_NAMES: readonly string[] = [
  ...METHOD_OPTION_NAMES,
  'linearSolver',
  'threads',
  'pool',
  'membership',
];
const MAX_THREADS = 1024;
/** With fewer variables than this, starting a thread costs about as much as it could save. */
const THREADS_PAY_FROM = 20_000;

export function checkWorkers({ threads, pool }: SolveOptions): void {
  if (pool !== undefined) {
    if (threads !== undefined) throw new OptionError('Give either option "threads" or option "pool", not both.');
    if (typeof pool?.start !== 'function')
      throw new OptionError('Option "pool" must be a Pool, such as createPool(4).');
  }
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1 && threads <= MAX_THREADS)) {
    throw new OptionError(`Option "threads" must be a whole number from 1 to ${MAX_THREADS}, not ${String(threads)}.`);
  }
}

function choosePool(nlp: Nlp, options: SolveOptions): Pool {
  checkWorkers(options);
  const { threads, pool } = options;
  return pool ?? lazyPool(threads ?? (nlp.variableCount >= THREADS_PAY_FROM ? availableThreads() : 1));
}

/** One model with all that solving it takes: workers, their copies of its kernels, and the solver's analysis. */
export class Engine {
  readonly solver: InteriorPointSolver;
  private readonly nlp: Nlp;
  private readonly options: MethodOptions;
  private readonly changes: Partial<Nlp>;
  private readonly pool: Pool;
  private readonly ownsPool: boolean;
  private readonly sparePool?: Pool;
  /** Where nodes of a search are solved side by side. */
  private readonly nodeWorkers?: Pool | 'threads';
  private distributed?: DistributedNlp;
  /** What the solver gets: `nlp` or `distributed`, with `changes`. */
  private posed?: Nlp;

  constructor(nlp: Nlp, options: SolveOptions, journal?: Journal) {
    checkOptionNames('solve', options, OPTION_NAMES);
    const { linearSolver = 'auto', threads, pool, membership, ...methodOptions } = options;
    const factory = resolveLinearSolver(linearSolver);
    this.nlp = nlp;
    this.options = methodOptions;
    this.changes = membership === undefined ? {} : { blocks: blocksFromMembership(nlp, membership) };
    this.pool = choosePool(nlp, options);
    this.ownsPool = pool === undefined;
    // Workers bring their own linear solver, and a large model needs them all for each of its nodes.
    const sideBySide = ['auto', 'ldl'].includes(factory.name) && nlp.variableCount < THREADS_PAY_FROM;
    if (sideBySide) this.nodeWorkers = (pool ?? threads) ? this.pool : 'threads';
    // Few variables can still make a costly factorization, which then starts threads of its own.
    const spare = sideBySide && !(pool ?? threads) ? lazyPool() : undefined;
    this.sparePool = spare;
    const lent = spare ? { ...factory, create: (): LinearSolver => factory.create({ pool: spare }) } : factory;
    this.solver = new InteriorPointSolver({ linearSolver: lent, pool: this.pool, journal });
  }

  /** Solves the model as it now stands. `overrides` replaces options, and `warm` the start, for this solve. */
  async solve(overrides: MethodOptions = {}, warm?: WarmStart): Promise<Solution> {
    const { nlp, pool } = this;
    if (nlp instanceof CompiledNlp && pool.size > 1) {
      this.distributed ??= await nlp.distribute(pool);
    }
    const all = { ...this.options, ...overrides };
    const { relaxIntegrality = false, gap, maxNodes, maxTreeMiB, convex, outerApproximation, ...options } = all;
    if (typeof relaxIntegrality !== 'boolean') {
      throw new OptionError(
        `Option "relaxIntegrality" must be true or false, not ${JSON.stringify(relaxIntegrality)}.`,
      );
    }
    const settings = resolveSearchSettings({ gap, maxNodes, maxTreeMiB, convex, outerApproximation });
    this.posed ??= { ...plainNlp(this.distributed ?? nlp), ...this.changes };
    const posed = warm ? { ...this.posed, start: warm.start, dualStart: warm } : this.posed;
    if (relaxIntegrality || !isDiscrete(posed)) return this.solver.solve(posed, options);
    const { search } = await import('./integer/search.js');
    const workerUrl = new URL('./nodes.worker.js', import.meta.url).href;
    return search(posed, options, settings, { nlp, solver: this.solver, workers: this.nodeWorkers, workerUrl });
  }

  async dispose(): Promise<void> {
    try {
      await Promise.all([this.solver.dispose(), this.distributed?.dispose()]);
    } finally {
      await Promise.all([this.ownsPool && this.pool.dispose(), this.sparePool?.dispose()]);
    }
  }
}
