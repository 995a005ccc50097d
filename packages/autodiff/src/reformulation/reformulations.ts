import type { Nlp, ParameterDerivative, Pool, Reformulation } from '@optigraph/core';
import { type Callbacks, callbacksOf } from '../nlp/callbacks.js';
import { type Distribution, distribute } from '../nlp/distribute.js';
import { Machine } from '../nlp/machine.js';
import { ParameterDerivatives } from '../nlp/parameter-derivatives.js';
import type { TapeProblem } from '../nlp/problem.js';
import { type CompiledPiece, compileProgram, type Program } from '../program/compiler.js';
import { annotationsOf, describePlan, extended } from './annotations.js';
import { reachesOf } from './magnitudes.js';
import { Widths } from './norms.js';
import { isChange, planChanges } from './plan.js';
import { lastVariable, type Rewriting, rewrite } from './rewrite.js';
import { Sides } from './sides.js';
import { Survey } from './survey.js';

/** The compiled functions of one plan. Its widths change during a solve, so it serves one solve at a time. */
interface Compiled {
  readonly forms: Uint8Array;
  readonly rewriting: Rewriting;
  readonly machine: Machine;
  readonly derivatives: ParameterDerivatives;
  readonly distribution: Distribution | undefined;
}

/** The functions that may have a kink or a dense term, with the objective as −1. */
function suspectFunctions({ objective, constraints }: Program): Int32Array {
  const isSuspect = ({ shapes, dense }: CompiledPiece): boolean =>
    dense.length > 0 || shapes.some((shape) => shape.mayKink);
  const functions = objective.pieces.some(isSuspect) ? [-1] : [];
  for (const { piece, shapes, offsets } of constraints.pieces.filter(isSuspect)) {
    // Any row may use an intermediate.
    const marks = new Uint8Array(piece.sizes[0]).fill(piece.chain ? 1 : 0);
    for (const { shape, firstTerm, count } of piece.chain ? [] : piece.groups) {
      if (shapes[shape].mayKink)
        for (const row of piece.terms.rows.subarray(firstTerm, firstTerm + count)) marks[row] = 1;
    }
    for (let k = 0; k < marks.length; k++) if (marks[k]) functions.push(offsets[0] + k);
  }
  return Int32Array.from(functions);
}

/** Makes a model's reformulations, and keeps the last one compiled for as long as its plan stays the same. */
export class Reformulations {
  private readonly problem: TapeProblem;
  private readonly main: Machine;
  private readonly pool: Pool | undefined;
  private survey?: Survey;
  private idle?: Compiled;
  private disposed: boolean = false;

  constructor(problem: TapeProblem, main: Machine, pool?: Pool) {
    this.problem = problem;
    this.main = main;
    this.pool = pool;
  }

  async reformulate(posed: Nlp): Promise<Reformulation | undefined> {
    const { problem, main } = this;
    if (!this.survey) {
      const functions = suspectFunctions(main.program);
      if (functions.length === 0) return undefined;
      this.survey = new Survey(problem, functions);
    }
    const { survey } = this;
    const { variableLower, variableUpper } = posed;
    const x = posed.start.map((value, j) => Math.min(Math.max(value, variableLower[j]), variableUpper[j]));
    survey.evaluate(x);
    const plan = planChanges(survey, posed, main.program);
    if (!plan.forms.some(isChange)) return undefined;
    const compiled = await this.take(survey, plan.forms);

    // Another solve may have moved the survey in the meantime.
    survey.evaluate(x);
    const { rewriting, machine } = compiled;
    const { addedVariables, addedRows, norms, pairs } = rewriting;
    const widths = machine.parameterValues.subarray(problem.parameterValues.length);
    const reaches = reachesOf(
      survey,
      [...norms, ...pairs].map(({ slot }) => slot),
      posed,
      x,
    );
    const refresh = (): void => {
      machine.parameterValues.set(problem.parameterValues);
      machine.parameterVersion++;
    };
    const callbacks: Callbacks = compiled.distribution?.callbacks ?? callbacksOf(machine);
    const nlp: Nlp = {
      ...annotationsOf(posed, survey, plan, rewriting),
      ...callbacks,
      variableCount: machine.variableCount,
      constraintCount: rewriting.rows.length,
      variableLower: extended(variableLower, addedVariables, ({ lower }) => lower),
      variableUpper: extended(variableUpper, addedVariables, ({ upper }) => upper),
      constraintLower: extended(posed.constraintLower, addedRows, ({ lower }) => lower),
      constraintUpper: extended(posed.constraintUpper, addedRows, ({ upper }) => upper),
      start: extended(posed.start, addedVariables, ({ start, lower, upper }) => {
        const value = start?.() ?? 0;
        return Math.min(Math.max(Number.isFinite(value) ? value : 0, lower), upper);
      }),
      jacobianPattern: machine.program.constraints.jacobian,
      hessianPattern: machine.program.hessian,
      linearConstraints: machine.program.constraints.affine,
      quadraticObjective: machine.program.objective.quadratic,
    };
    const tips = new Widths(survey, norms, reaches, widths, nlp);
    const sides = new Sides(pairs, reaches.subarray(norms.length), nlp);
    refresh();
    const sharpen = (solution: Float64Array, feasible: boolean): boolean => {
      const narrowed = tips.sharpen(solution);
      if (narrowed) refresh();
      // No narrower relaxation has a feasible point where a wider one has none.
      return (feasible && sides.sharpen(solution)) || narrowed;
    };
    let returned: Promise<void> | undefined;
    return {
      nlp,
      description: describePlan(plan),
      sharpen: reaches.length > 0 ? sharpen : undefined,
      parameterDerivative: (parameter: number, at: Float64Array, multipliers: Float64Array): ParameterDerivative =>
        compiled.derivatives.at(parameter, at, multipliers),
      dispose: (): Promise<void> => {
        returned ??= this.keep(compiled);
        return returned;
      },
    };
  }

  /** Frees what workers hold, now and whenever a reformulation that is still in use is disposed of. */
  dispose(): Promise<void> {
    this.disposed = true;
    return this.keep(undefined);
  }

  private async keep(compiled: Compiled | undefined): Promise<void> {
    const stale = this.idle;
    this.idle = this.disposed ? undefined : compiled;
    await stale?.distribution?.dispose();
    if (this.disposed) await compiled?.distribution?.dispose();
  }

  private async take(survey: Survey, forms: Uint8Array): Promise<Compiled> {
    const { idle, problem, main, pool } = this;
    this.idle = undefined;
    if (idle?.forms.every((form, slot) => form === forms[slot])) return idle;
    await idle?.distribution?.dispose();
    const rewriting = rewrite(survey, forms);
    const added = rewriting.addedVariables.length;
    const variableCount = main.variableCount + added;
    const positionOf = (variable: number): number =>
      lastVariable - variable < added ? main.variableCount + lastVariable - variable : problem.positionOf(variable);
    const parameterValues = new Float64Array(problem.parameterValues.length + rewriting.norms.length);
    const { tape, terms, termWeights, rows } = rewriting;
    const changed = { tape, terms, termWeights, rows, positionOf, heldValue: problem.heldValue, parameterValues };
    const program = compileProgram({ ...changed, variableCount }, terms, termWeights, rows);
    const machine = new Machine(program, variableCount, parameterValues, main.mode);
    const derivatives = new ParameterDerivatives({ ...problem, ...changed }, machine);
    return { forms, rewriting, machine, derivatives, distribution: pool && (await distribute(machine, pool)) };
  }
}
