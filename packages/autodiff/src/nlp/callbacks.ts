import type { Nlp } from '@optigraph/core';
import { Order } from '../program/piece.js';
import type { Machine } from './machine.js';

/** The functions of an `Nlp`. */
export type Callbacks = Pick<Nlp, 'objective' | 'gradient' | 'constraints' | 'jacobian' | 'hessian'>;

/** The same, in the calling thread. */
export interface LocalCallbacks {
  readonly objective: (x: Float64Array) => number;
  readonly gradient: (x: Float64Array, out: Float64Array) => void;
  readonly constraints: (x: Float64Array, out: Float64Array) => void;
  readonly jacobian: (x: Float64Array, out: Float64Array) => void;
  readonly hessian?: (x: Float64Array, objectiveWeight: number, multipliers: Float64Array, out: Float64Array) => void;
}

export function callbacksOf(machine: Machine): LocalCallbacks {
  return {
    objective: (x: Float64Array): number => machine.objective(x),
    gradient: (x: Float64Array, out: Float64Array): void => machine.gradient(x, out),
    constraints: (x: Float64Array, out: Float64Array): void =>
      machine.run({ order: Order.value, ofObjective: false, x }, out),
    jacobian: (x: Float64Array, out: Float64Array): void =>
      machine.run({ order: Order.jacobian, ofObjective: false, x }, out),
    hessian:
      machine.program.hessian &&
      ((x: Float64Array, objectiveWeight: number, multipliers: Float64Array, out: Float64Array): void =>
        machine.run({ order: Order.hessian, ofObjective: false, x, objectiveWeight, multipliers }, out)),
  };
}

/**
 * A method that reads the expressions behind these callbacks. On a copy of the model in which one of them was replaced,
 * it gives nothing, since it would not know of the replacement.
 */
export function onlyFor<Result>(own: Callbacks, method: (posed: Nlp) => Result): (posed: Nlp) => Result | undefined {
  const { objective, gradient, constraints, jacobian, hessian } = own;
  return function (this: Nlp, posed: Nlp = this): Result | undefined {
    const isOwn =
      this.objective === objective &&
      this.gradient === gradient &&
      this.constraints === constraints &&
      this.jacobian === jacobian &&
      this.hessian === hessian;
    return isOwn ? method(posed) : undefined;
  };
}
