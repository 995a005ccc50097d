import {
  type Awaitable,
  type BlockTree,
  type DualStart,
  ModelError,
  type Nlp,
  OptionError,
  type ParameterDerivative,
  type Pool,
  type Reformulation,
  type Scaling,
  type SpecialOrderedSet,
  type TripletPattern,
} from '@optigraph/core';
import { describe, type Leaf, type Operand, Parameter, Variable } from '../expressions/expression.js';
import { evaluate } from '../expressions/fold.js';
import type { Store as ModelStore } from '../expressions/owners.js';
import { Kind } from '../model/tape.js';
import { foreignLeafError } from '../model/tape-writer.js';
import { compileProgram } from '../program/compiler.js';
import { Reformulations } from '../reformulation/reformulations.js';
import type { KernelMode } from '../shapes/kernel.js';
import { callbacksOf, onlyFor } from './callbacks.js';
import { type DistributedNlp, distribute } from './distribute.js';
import { explainUndefined } from './explain.js';
import { impliedLowerBounds } from './implied-bounds.js';
import { Machine } from './machine.js';
import { ParameterDerivatives } from './parameter-derivatives.js';
import type { TapeProblem } from './problem.js';

/** What a compiled model carries besides its functions. Names are asked for by the `Nlp`'s own indices. */
export interface NlpOptions
  extends Pick<
    Nlp,
    | 'maximize'
    | 'variableName'
    | 'constraintName'
    | 'blocks'
    | 'dualStart'
    | 'scaling'
    | 'integers'
    | 'specialOrderedSets'
    | 'complements'
  > {
  /** The default is `auto`. */
  readonly kernels?: KernelMode;
}

const kernelModes: readonly KernelMode[] = ['auto', 'generated', 'interpreted'];

/**
 * A model with exact sparse derivatives, computed in the calling thread. Its bounds, start and parameter values are its
 * own, and may change between solves. The callbacks are bound, so `{ ...nlp, start }` is an `Nlp` too.
 */
export class CompiledNlp implements Nlp {
  readonly variableCount: number;
  readonly constraintCount: number;
  readonly variableLower: Float64Array;
  readonly variableUpper: Float64Array;
  readonly constraintLower: Float64Array;
  readonly constraintUpper: Float64Array;
  readonly start: Float64Array;
  readonly maximize: boolean;
  /** By increasing row, each position once. */
  readonly jacobianPattern: TripletPattern;
  /**
   * The lower triangle; a position may appear more than once. Missing if a user's function has no second derivatives,
   * or if dense terms would give it more than 33 million entries.
   */
  readonly hessianPattern?: TripletPattern;
  readonly hessian?: (x: Float64Array, objectiveWeight: number, multipliers: Float64Array, out: Float64Array) => void;
  readonly objective: (x: Float64Array) => number;
  readonly gradient: (x: Float64Array, out: Float64Array) => void;
  readonly constraints: (x: Float64Array, out: Float64Array) => void;
  readonly jacobian: (x: Float64Array, out: Float64Array) => void;
  /**
   * A smooth and sparse equivalent, if the model has kinks or dense terms of low rank. It takes the parameter values of
   * the time of the call. A copy of this model with a callback of your own has none.
   */
  readonly reformulate: (posed: Nlp) => Awaitable<Reformulation | undefined>;
  /** The bounds of 0 that follow from constraints on squares. It takes the parameter values of the time of the call. */
  readonly impliedLowerBounds: (posed: Nlp) => Uint8Array | undefined;
  readonly linearConstraints: Uint8Array;
  readonly quadraticObjective: boolean;
  /** Missing if no variable has to be a whole number. */
  readonly integers?: Uint8Array;
  readonly specialOrderedSets?: readonly SpecialOrderedSet[];
  readonly complements?: Int32Array;
  readonly blocks?: BlockTree;
  readonly dualStart?: DualStart;
  readonly scaling?: Scaling;
  readonly variableName?: (index: number) => string;
  readonly constraintName?: (index: number) => string;
  /** @internal */
  readonly problem: TapeProblem;
  private readonly machine: Machine;
  private readonly parameterDerivatives: ParameterDerivatives;
  private readonly store: ModelStore | undefined;

  /** @internal */
  constructor(problem: TapeProblem, options: NlpOptions, store?: ModelStore) {
    const { kernels = 'auto', maximize = false } = options;
    if (!kernelModes.includes(kernels)) {
      throw new OptionError(`"kernels" is ${describe(kernels)}, but must be one of ${kernelModes.join(', ')}.`);
    }
    if (typeof maximize !== 'boolean') throw new OptionError(`"maximize" is ${describe(maximize)}, not true or false.`);
    const { tape, positionOf, heldValue, terms, termWeights, rows } = problem;
    const variableCount = problem.start.length;
    const program = compileProgram({ tape, variableCount, positionOf, heldValue }, terms, termWeights, rows);
    this.problem = problem;
    this.store = store;
    this.machine = new Machine(program, variableCount, problem.parameterValues, kernels);
    this.parameterDerivatives = new ParameterDerivatives(problem, this.machine);
    this.variableCount = variableCount;
    this.constraintCount = rows.length;
    this.variableLower = problem.variableLower;
    this.variableUpper = problem.variableUpper;
    this.constraintLower = problem.constraintLower;
    this.constraintUpper = problem.constraintUpper;
    this.start = problem.start;
    this.maximize = maximize;
    this.jacobianPattern = program.constraints.jacobian;
    this.linearConstraints = program.constraints.affine;
    this.quadraticObjective = program.objective.quadratic;
    this.integers = options.integers;
    this.specialOrderedSets = options.specialOrderedSets;
    this.complements = options.complements;
    this.blocks = options.blocks;
    this.dualStart = options.dualStart;
    this.scaling = options.scaling;
    this.variableName = options.variableName;
    this.constraintName = options.constraintName;
    this.hessianPattern = program.hessian;
    const callbacks = callbacksOf(this.machine);
    this.objective = callbacks.objective;
    this.gradient = callbacks.gradient;
    this.constraints = callbacks.constraints;
    this.jacobian = callbacks.jacobian;
    this.hessian = callbacks.hessian;
    const reformulations = new Reformulations(problem, this.machine);
    this.reformulate = onlyFor(callbacks, (posed) => reformulations.reformulate(posed));
    this.impliedLowerBounds = onlyFor(callbacks, (posed) => impliedLowerBounds(problem, posed));
  }

  readonly explainUndefined = (x: Float64Array, constraint: number): string | undefined =>
    explainUndefined(this.problem, x, constraint);

  /** The variable's index in x, or −1 if it was not compiled. */
  indexOf(variable: Variable): number {
    if (!(variable instanceof Variable)) throw new ModelError(`Expected a variable, but got ${describe(variable)}.`);
    return this.problem.positionOf(this.indexWhenCompiled(variable));
  }

  parameterValue(parameter: Parameter): number {
    return this.problem.parameterValues[this.slotOf(parameter)];
  }

  /** Changes a parameter for this instance alone. */
  setParameter(parameter: Parameter, value: number): void {
    const slot = this.slotOf(parameter);
    if (!Number.isFinite(value)) throw new ModelError(`${parameter} cannot be ${describe(value)}: it must be finite.`);
    this.problem.parameterValues[slot] = value;
    this.machine.parameterVersion++;
  }

  /** Exact derivatives by a parameter, at x with the multipliers y of f + yᵀc. */
  parameterDerivative(parameter: Parameter, x: Float64Array, multipliers: Float64Array): ParameterDerivative {
    return this.parameterDerivatives.at(this.slotOf(parameter), x, multipliers);
  }

  /** The value of any expression of the model at x, with this instance's parameters and held variables. */
  evaluate(operand: Operand, x: ArrayLike<number>): number {
    if (x?.length !== this.variableCount) throw new ModelError(`"x" must hold ${this.variableCount} numbers.`);
    return evaluate(operand, (leaf) => {
      if (leaf instanceof Parameter) return this.parameterValue(leaf);
      const position = this.indexOf(leaf);
      return position >= 0 ? x[position] : this.problem.heldValue(this.indexWhenCompiled(leaf));
    });
  }

  /**
   * The same model, evaluated by a pool's workers with the same results to the last bit. It shares this instance's
   * bounds, start and parameters. Small models, and users' functions, stay in the calling thread.
   */
  async distribute(pool: Pool): Promise<DistributedNlp> {
    const distribution = await distribute(this.machine, pool);
    const callbacks = distribution?.callbacks ?? callbacksOf(this.machine);
    const reformulations = new Reformulations(this.problem, this.machine, pool);
    return {
      ...this,
      ...callbacks,
      reformulate: onlyFor(callbacks, (posed) => reformulations.reformulate(posed)),
      impliedLowerBounds: onlyFor(callbacks, (posed) => impliedLowerBounds(this.problem, posed)),
      async dispose(): Promise<void> {
        await Promise.all([distribution?.dispose(), reformulations.dispose()]);
      },
    };
  }

  private indexWhenCompiled(leaf: Leaf): number {
    if (leaf.store !== this.store?.current) throw foreignLeafError(leaf);
    return leaf.index - this.store.offsetOf(leaf.hasVariables ? Kind.variable : Kind.parameter);
  }

  private slotOf(parameter: Parameter): number {
    if (!(parameter instanceof Parameter))
      throw new ModelError(`Expected a parameter, but got ${describe(parameter)}.`);
    const slot = this.indexWhenCompiled(parameter);
    if (slot >= 0 && slot < this.problem.parameterValues.length) return slot;
    throw new ModelError(`The parameter ${parameter} joined the model after it was compiled.`);
  }
}

/** Compiles a problem that was written straight to a tape. */
export function compileTape(problem: TapeProblem, options: NlpOptions): CompiledNlp {
  return new CompiledNlp(problem, options);
}

/** The functions behind a compiled model. */
export function problemOf(nlp: CompiledNlp): TapeProblem {
  if (nlp?.problem) return nlp.problem;
  throw new ModelError('This needs a model that was compiled from expressions. An Nlp of callbacks has none to read.');
}
