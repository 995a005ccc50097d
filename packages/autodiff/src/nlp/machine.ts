import { ModelError } from '@optigraph/core';
import type { Program } from '../program/compiler.js';
import { Order } from '../program/piece.js';
import { enlist, type Member, perform, type Task } from '../program/team.js';
import type { KernelMode } from '../shapes/kernel.js';

function checkLength(name: string, array: ArrayLike<number> | undefined, length: number): void {
  if (!array || !(array.length >= length)) {
    throw new ModelError(`"${name}" must hold ${length} numbers, but has ${array?.length ?? 'none'}.`);
  }
}

/** A program with its parameter values, ready to run in the calling thread. */
export class Machine {
  readonly program: Program;
  readonly mode: KernelMode;
  readonly variableCount: number;
  readonly members: readonly Member[];
  readonly parameterValues: Float64Array;
  /** Goes up whenever `parameterValues` changes. */
  parameterVersion: number = 0;
  /** The outputs of the objective's part, and their Jacobian. */
  readonly objectiveValues: Float64Array;
  readonly objectiveSlopes: Float64Array;
  private appliedVersion: number = -1;

  constructor(program: Program, variableCount: number, parameterValues: Float64Array, mode: KernelMode) {
    this.program = program;
    this.mode = mode;
    this.variableCount = variableCount;
    this.members = [
      ...program.objective.pieces.map((piece) => enlist(piece, true, mode)),
      ...program.constraints.pieces.map((piece) => enlist(piece, false, mode)),
    ];
    this.parameterValues = parameterValues;
    this.objectiveValues = new Float64Array(program.objective.affine.length);
    this.objectiveSlopes = new Float64Array(program.objective.jacobian.rows.length);
  }

  /** How many numbers a task gives. */
  sizeOf(order: Order, ofObjective: boolean): number {
    const { objective, constraints, hessian } = this.program;
    const part = ofObjective ? objective : constraints;
    return [part.affine, part.jacobian.rows, hessian?.rows][order]?.length ?? 0;
  }

  check(task: Task, out: Float64Array): void {
    checkLength('x', task.x, this.variableCount);
    checkLength('out', out, this.sizeOf(task.order, task.ofObjective));
    if (task.order === Order.hessian) checkLength('multipliers', task.multipliers, this.sizeOf(Order.value, false));
    if (!(out instanceof Float64Array) || (task.multipliers && !(task.multipliers instanceof Float64Array))) {
      throw new ModelError('"out" and "multipliers" must be Float64Arrays.');
    }
  }

  run(task: Task, out: Float64Array, members: readonly Member[] = this.members): void {
    this.check(task, out);
    if (this.appliedVersion !== this.parameterVersion) {
      for (const { evaluator } of this.members) evaluator.setParameters(this.parameterValues);
      this.appliedVersion = this.parameterVersion;
    }
    perform(members, task, out);
  }

  objective(x: Float64Array): number {
    this.run({ order: Order.value, ofObjective: true, x }, this.objectiveValues);
    return this.sumObjective();
  }

  gradient(x: Float64Array, out: Float64Array): void {
    this.run({ order: Order.jacobian, ofObjective: true, x }, this.objectiveSlopes);
    this.sumGradient(out);
  }

  sumObjective(values: Float64Array = this.objectiveValues): number {
    return values.reduce((total, value) => total + value);
  }

  sumGradient(out: Float64Array, slopes: Float64Array = this.objectiveSlopes): void {
    const { columns } = this.program.objective.jacobian;
    checkLength('out', out, this.variableCount);
    out.fill(0);
    for (let k = 0; k < columns.length; k++) out[columns[k]] += slopes[k];
  }
}
