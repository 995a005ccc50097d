import { ModelError, type ParameterDerivative } from '@optigraph/core';
import { compileProgram, type PlacedPiece } from '../program/compiler.js';
import { Order } from '../program/piece.js';
import { Machine } from './machine.js';
import type { TapeProblem } from './problem.js';

/** The functions that may contain a parameter, compiled with that parameter as their last variable. */
interface Freed {
  readonly machine: Machine;
  /** The constraint that each of its rows is. */
  readonly rows: Int32Array;
}

const cacheLimit = 16;

/** Exact derivatives by parameters, from the same rules as those by variables. */
export class ParameterDerivatives {
  private readonly problem: TapeProblem;
  private readonly main: Machine;
  private readonly cache: Map<number, Freed> = new Map();

  constructor(problem: TapeProblem, main: Machine) {
    this.problem = problem;
    this.main = main;
  }

  at(parameter: number, x: Float64Array, multipliers: Float64Array): ParameterDerivative {
    const n = this.main.variableCount;
    const m = this.problem.rows.length;
    if (x?.length !== n || multipliers?.length !== m)
      throw new ModelError(`Expected ${n} values and ${m} multipliers.`);
    const { machine, rows } = this.freed(parameter);
    const { constraints: part, hessian } = machine.program;
    if (!hessian) throw new ModelError('Derivatives by a parameter need second derivatives, which this model lacks.');
    machine.parameterVersion = this.main.parameterVersion;
    const point = new Float64Array(n + 1);
    point.set(x);
    point[n] = this.problem.parameterValues[parameter];

    const gradient = new Float64Array(n + 1);
    machine.gradient(point, gradient);

    const slopes = new Float64Array(part.jacobian.rows.length);
    machine.run({ order: Order.jacobian, ofObjective: false, x: point }, slopes);
    const constraints = new Float64Array(m);
    for (let k = 0; k < slopes.length; k++) {
      if (part.jacobian.columns[k] === n) constraints[rows[part.jacobian.rows[k]]] += slopes[k];
    }

    const curvatures = new Float64Array(hessian.rows.length);
    const chosen = Float64Array.from(rows, (row) => multipliers[row]);
    machine.run({ order: Order.hessian, ofObjective: false, x: point, multipliers: chosen }, curvatures);
    const lagrangianGradient = new Float64Array(n);
    for (let k = 0; k < curvatures.length; k++) {
      if (hessian.rows[k] === n && hessian.columns[k] < n) lagrangianGradient[hessian.columns[k]] += curvatures[k];
    }
    return { objective: gradient[n], constraints, lagrangianGradient, parameter };
  }

  private freed(parameter: number): Freed {
    const known = this.cache.get(parameter);
    if (known) return known;
    const { problem, main } = this;
    const contains = ({ piece }: PlacedPiece): boolean =>
      piece.parameterUses.some((used, k) => k % 2 === 1 && used === parameter);
    const rows = Int32Array.from(
      main.program.constraints.pieces
        .filter(contains)
        .flatMap(({ piece, offsets }) => Array.from({ length: piece.sizes[0] }, (_, k) => offsets[0] + k)),
    );
    const program = compileProgram(
      { ...problem, variableCount: main.variableCount, freedParameter: parameter },
      main.program.objective.pieces.some(contains) ? problem.terms : new Int32Array(0),
      problem.termWeights,
      rows.map((row) => problem.rows[row]),
    );
    const freed = { machine: new Machine(program, main.variableCount + 1, problem.parameterValues, main.mode), rows };
    if (this.cache.size < cacheLimit) this.cache.set(parameter, freed);
    return freed;
  }
}
