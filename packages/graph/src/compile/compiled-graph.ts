import type { CompiledNlp } from '@optigraph/autodiff';
import { type DualStart, ModelError, type Solution } from '@optigraph/core';
import { Constraint } from '../handles/constraint.js';
import { Parameter } from '../handles/parameter.js';
import type { Variable } from '../handles/variable.js';
import { combineTerms } from '../structure/objective.js';
import type { Structure } from '../structure/structure.js';
import { layOut } from './layout.js';
import { Numbering } from './numbering.js';
import { createResult, numberingOf, type Result } from './result.js';

/** One quantity over time: a variable or a constraint for each step. */
export type Series = readonly Variable[] | readonly Constraint[];

/** Values and duals to start from, in the order of an `Nlp`. */
export interface WarmStart extends Required<DualStart> {
  readonly start: Float64Array;
}

/** A graph or node as a nonlinear program. It is a snapshot: later edits of the model reach it only through `refresh`. */
export class CompiledGraph {
  /** The program, with names and, where the graph has subgraphs, their tree as `blocks`. */
  readonly nlp: CompiledNlp;
  /** The name of each block, the root first. */
  readonly blockNames: readonly string[];
  readonly #numbering: Numbering;
  readonly #revision: number;
  readonly #parameters: readonly Parameter[];

  /** @internal */
  constructor(structure: Structure) {
    const { model } = structure;
    const { variables, rows, terms, blocks, blockNames } = layOut(structure);
    const { maximize, weights } = combineTerms(model, terms);
    this.blockNames = blockNames;
    this.#revision = model.revision;
    this.#numbering = new Numbering(model, variables, rows);
    this.#parameters = Array.from({ length: model.store.parameterCount }, (_, index) => new Parameter(model, index));
    const { variableName, constraintName } = this.#numbering;
    this.nlp = model.store.compile({
      variables,
      rows,
      terms,
      termWeights: weights,
      maximize,
      blocks,
      variableName,
      constraintName,
    });
  }

  /** The position of a variable or constraint in the program, or −1 if it is not there. */
  indexOf(handle: Variable | Constraint): number {
    return this.#numbering.indexOf(handle);
  }

  /**
   * Copies the model's present parameter values, bounds and starts into `nlp`. If anything has been added, removed or
   * renamed since, it copies nothing and returns false: the model must then be compiled again.
   */
  refresh(): boolean {
    const { model, order } = this.#numbering;
    if (model.current !== model || model.revision !== this.#revision) return false;
    const [{ store }, { nlp }] = [model, this];
    for (const parameter of this.#parameters) {
      if (!Object.is(parameter.value, nlp.parameterValue(parameter))) nlp.setParameter(parameter, parameter.value);
    }
    for (let i = 0; i < order.variables.length; i++) {
      nlp.variableLower[i] = store.variableLower(order.variables[i]);
      nlp.variableUpper[i] = store.variableUpper(order.variables[i]);
      nlp.start[i] = store.variableStart(order.variables[i]);
    }
    for (let i = 0; i < order.rows.length; i++) {
      nlp.constraintLower[i] = store.rowLower(order.rows[i]);
      nlp.constraintUpper[i] = store.rowUpper(order.rows[i]);
    }
    return true;
  }

  /**
   * A solution of `nlp`, at the parameter values that it has now, as a result that is read by handle.
   * The result takes over the solution's arrays.
   */
  result(solution: Solution): Result {
    const { variableCount, constraintCount } = this.nlp;
    if (solution.x.length !== variableCount || solution.duals.length !== constraintCount) {
      throw new ModelError(
        `The solution has ${solution.x.length} variables and ${solution.duals.length} constraints, but "${this.blockNames[0]}" has ${variableCount} and ${constraintCount}.`,
      );
    }
    const parameters = this.#parameters.map((parameter) => this.nlp.parameterValue(parameter));
    return createResult(solution, this.#numbering, parameters);
  }

  /**
   * An earlier result of this model as a start for `nlp`, matched by handle, so that it may come from before an edit or
   * from another partition. What it lacks keeps its own start, with duals of 0.
   * @param shift Lists of variables or of constraints over time, in which each then takes the values of the next.
   */
  startFrom(result: Result, shift: readonly Series[] = []): WarmStart {
    const [own, other] = [this.#numbering, numberingOf(result)];
    if (other?.model.current !== own.model.current) {
      throw new ModelError(`A warm start of "${this.blockNames[0]}" needs a result of the same model.`);
    }
    if (!Array.isArray(shift) || !shift.every(Array.isArray)) {
      throw new ModelError('A shift must be a list of lists, each of variables or of constraints in order of time.');
    }
    const { variableCount, constraintCount } = this.nlp;
    // On a small model, each buffer costs more than filling it.
    const all = new Float64Array(3 * variableCount + constraintCount);
    const part = (index: number): Float64Array => all.subarray(index * variableCount, (index + 1) * variableCount);
    all.set(this.nlp.start);
    const start = own.copy('variables', other, result.x, part(0));
    const lowerBoundDuals = own.copy('variables', other, result.lowerBoundDuals, part(1));
    const upperBoundDuals = own.copy('variables', other, result.upperBoundDuals, part(2));
    const duals = own.copy('rows', other, result.duals, all.subarray(3 * variableCount));
    for (const series of shift) {
      const positions = this.#locate(series);
      for (const values of series[0] instanceof Constraint ? [duals] : [start, lowerBoundDuals, upperBoundDuals]) {
        for (let t = 1; t < positions.length; t++) values[positions[t - 1]] = values[positions[t]];
      }
    }
    return { start, duals, lowerBoundDuals, upperBoundDuals };
  }

  #locate(series: Series): number[] {
    const ofConstraints = series[0] instanceof Constraint;
    return series.map((handle) => {
      const position = handle instanceof Constraint === ofConstraints ? this.indexOf(handle) : -1;
      if (position >= 0) return position;
      const kind = ofConstraints ? 'constraint' : 'variable';
      throw new ModelError(`"${handle}" cannot be shifted: it is not a ${kind} of "${this.blockNames[0]}".`);
    });
  }
}
