import { checkOptionNames, ModelError, OptiGraphError, OptionError } from '@optigraph/core';
import {
  type CompiledGraph,
  Constraint,
  GraphView,
  type Lookup,
  NodeView,
  Parameter,
  type Result,
  type Series,
  Variable,
} from '@optigraph/graph';
import { Engine, METHOD_OPTION_NAMES, type MethodOptions, type SolveOptions } from './engine.js';

/** What one solve of a prepared model takes. These options replace those given to `prepare`, for this solve alone. */
export interface ResolveOptions extends MethodOptions {
  /** An earlier result of the same model to start from, duals included, in place of the variables' starts. */
  from?: Result;
  /** With `from`, for a horizon that has moved on by a step: in each list, every handle starts at the next one's values. */
  shift?: readonly Series[];
}

/** The derivatives of a solution by one parameter. */
export interface Sensitivity {
  /** Of the optimal objective. */
  readonly objective: number;
  /** Of a variable's optimal value. */
  readonly value: Lookup<Variable>;
  /** Of a constraint's dual. */
  readonly dual: Lookup<Constraint>;
}

const RESOLVE_OPTION_NAMES: readonly string[] = [...METHOD_OPTION_NAMES, 'from', 'shift'];
/** A result's duals are accurate. Raising them further would set the barrier parameter back, at an iteration's cost. */
const LEAST_WARM_DUAL = 1e-9;

function copyInto(spare: Float64Array | undefined, values: Float64Array): Float64Array {
  if (spare?.length !== values.length) return values.slice();
  spare.set(values);
  return spare;
}

function byHandle<Handle extends Variable | Constraint>(
  compiled: CompiledGraph,
  kind: typeof Variable | typeof Constraint,
  values: Float64Array,
): Lookup<Handle> {
  const read = (handle: Handle | Handle[]): unknown => {
    if (Array.isArray(handle)) return handle.map(read);
    const index = handle instanceof kind ? compiled.indexOf(handle) : -1;
    if (index >= 0) return values[index];
    throw new ModelError(`"${handle}" is not a ${kind === Variable ? 'variable' : 'constraint'} of the solved model.`);
  };
  return read as Lookup<Handle>;
}

/**
 * Solves one model many times, keeping its kernels, symbolic analysis and workers. It runs one call at a time; for
 * solves side by side, prepare the model once for each.
 */
export class PreparedSolver {
  readonly #model: GraphView | NodeView;
  readonly #options: SolveOptions;
  #compiled: CompiledGraph;
  #engine: Engine;
  /** The point that the engine's factorization belongs to. A copy, as a result's arrays are the caller's. */
  #last?: { readonly status: string; readonly x: Float64Array; readonly duals: Float64Array };
  #running?: Promise<unknown>;
  #disposal?: Promise<void>;

  /** @internal */
  constructor(model: GraphView | NodeView, options: SolveOptions) {
    this.#model = model;
    this.#compiled = model.compile();
    this.#engine = new Engine(this.#compiled.nlp, options);
    this.#options = { ...options };
  }

  /**
   * Solves the model with the parameter values, bounds and starts that its handles have at this call. If anything was
   * added or removed since the last call, the model is compiled and analysed again first.
   */
  solve(options: ResolveOptions = {}): Promise<Result> {
    return this.#exclusively(async () => {
      checkOptionNames('solve', options, RESOLVE_OPTION_NAMES);
      const { from, shift, ...overrides } = options;
      if (shift !== undefined && from === undefined) throw new OptionError('Option "shift" needs option "from".');
      const spare = this.#last;
      this.#last = undefined;
      if (!this.#compiled.refresh()) await this.#recompile();
      const warm = from === undefined ? undefined : this.#compiled.startFrom(from, shift);
      const warmStartDualPush = this.#options.warmStartDualPush ?? LEAST_WARM_DUAL;
      const solution = warm
        ? await this.#engine.solve({ warmStart: true, warmStartDualPush, ...overrides }, warm)
        : await this.#engine.solve(overrides);
      const result = this.#compiled.result(solution);
      this.#last = {
        // A search that found no duals for its plan has left no factorization that belongs to it.
        status: solution.search && solution.optimality === Infinity && solution.feasible ? 'feasible' : solution.status,
        x: copyInto(spare?.x, solution.x),
        duals: copyInto(spare?.duals, solution.duals),
      };
      return result;
    });
  }

  /**
   * Differentiates the last solve's solution by a parameter. The first call after a solve costs one factorization, and
   * each further one a substitution.
   * @throws ModelError if that solve found no optimum, or if the optimum has no derivative there.
   */
  sensitivity(parameter: Parameter): Promise<Sensitivity> {
    return this.#exclusively(async () => {
      const [last, compiled] = [this.#last, this.#compiled];
      if (!(parameter instanceof Parameter)) throw new ModelError(`sensitivity takes a parameter, not "${parameter}".`);
      if (last?.status !== 'optimal' && last?.status !== 'acceptable') {
        const reason = last ? `the last solve ended as "${last.status}"` : 'no solve has ended';
        throw new ModelError(`Derivatives by "${parameter}" need an optimum, but ${reason}.`);
      }
      const derivative = compiled.nlp.parameterDerivative(
        parameter,
        last.x,
        last.duals.map((dual) => -dual),
      );
      const { objective, x, duals } = await this.#engine.solver.sensitivity(derivative).catch((error: unknown) => {
        throw error instanceof ModelError ? new ModelError(`Parameter "${parameter}": ${error.message}`) : error;
      });
      return { objective, value: byHandle(compiled, Variable, x), dual: byHandle(compiled, Constraint, duals) };
    });
  }

  /** Ends the workers and frees the factors, once a call that is under way has ended. Results stay valid. */
  dispose(): Promise<void> {
    this.#disposal ??= Promise.allSettled([this.#running]).then(() => this.#engine.dispose());
    return this.#disposal;
  }

  async #recompile(): Promise<void> {
    const [compiled, stale] = [this.#model.compile(), this.#engine];
    [this.#compiled, this.#engine] = [compiled, new Engine(compiled.nlp, this.#options)];
    await stale.dispose();
  }

  async #exclusively<T>(work: () => Promise<T>): Promise<T> {
    if (this.#disposal) throw new OptiGraphError('This prepared solver has been disposed of.');
    if (this.#running) {
      throw new OptiGraphError('This prepared solver is busy. Await its last call, or prepare the model once more.');
    }
    const running = work();
    this.#running = running;
    try {
      return await running;
    } finally {
      this.#running = undefined;
    }
  }
}

/** Compiles a graph, a subgraph or a node for many solves. Call `dispose` on the solver when done. */
export function prepare(model: GraphView | NodeView, options: SolveOptions = {}): PreparedSolver {
  if (model instanceof GraphView || model instanceof NodeView) return new PreparedSolver(model, options);
  throw new ModelError(`prepare takes a graph or a node, not ${String(model)}.`);
}
