import { type Expression, evaluate, type Operand, OptiGraph, type Relation } from '@optigraph/graph';
import type { System } from '../timeline/system.js';
import type { Values } from '../timeline/values.js';

/** An equation at one time, as a function of a point. With n trajectories, that holds their n values, then n rates. */
export interface Residual {
  /** The entries of the point that it reads. */
  readonly inputs: readonly number[];
  at(point: Float64Array): number;
}

/** The model at one time, which need not be on the mesh. */
export interface Stage {
  /** For each of the system's relations; undefined for an inequality. */
  readonly equations: readonly (Residual | undefined)[];
  integrands(point: Float64Array): number[];
}

/** Calls the model's functions of time with stand-ins for the trajectories. All else is read from `values`. */
export class Stages {
  readonly #system: System;
  readonly #values: Values;
  readonly #standIns: readonly Expression[];
  readonly #inputOf: ReadonlyMap<Expression, number>;

  constructor(system: System, values: Values) {
    this.#system = system;
    this.#values = values;
    this.#standIns = new OptiGraph().addNode().addVariables('standIn', 2 * system.trajectories.length);
    this.#inputOf = new Map(this.#standIns.map((standIn, input) => [standIn, input]));
  }

  at(position: number): Stage {
    const { clock, relations, integrands } = this.#system;
    const time = clock.timeAt(position);
    return {
      equations: this.#call(relations, time).map((stated) => this.#residual(stated)),
      integrands: (point) => this.#call(integrands, time).map((integrand) => this.#evaluate(integrand, point)),
    };
  }

  #call<Outcome>(functions: readonly ((time: Operand) => Outcome)[], time: Operand): Outcome[] {
    const { trajectories } = this.#system;
    for (const [i, trajectory] of trajectories.entries()) {
      trajectory.standIn = { time, value: this.#standIns[i], rate: this.#standIns[trajectories.length + i] };
    }
    try {
      return functions.map((call) => call(time));
    } finally {
      for (const trajectory of trajectories) trajectory.standIn = undefined;
    }
  }

  #residual({ body, lower, upper }: Relation): Residual | undefined {
    if (lower !== upper) return undefined;
    const inputs = new Set<number>();
    evaluate(body, (leaf) => {
      const input = this.#inputOf.get(leaf);
      if (input !== undefined) inputs.add(input);
      return input === undefined ? this.#values.value(leaf) : 1;
    });
    return { inputs: [...inputs], at: (point) => this.#evaluate(body, point) - lower };
  }

  #evaluate(operand: Operand, point: Float64Array): number {
    return evaluate(operand, (leaf) => {
      const input = this.#inputOf.get(leaf);
      return input === undefined ? this.#values.value(leaf) : point[input];
    });
  }
}

const ROOT_EPSILON: number = Math.sqrt(Number.EPSILON);

/**
 * A residual's derivative by one input, by a difference. An input near 0 says nothing of its units, so the step grows
 * until its effect stands out from the rounding of the residual.
 */
export function slopeOf(residual: Residual, point: Float64Array, input: number, value: number): number {
  const held = point[input];
  let slope = 0;
  for (let step = ROOT_EPSILON * (Math.abs(held) || ROOT_EPSILON), tries = 0; tries < 8; tries++, step *= 1e4) {
    point[input] = held + step;
    if (!Number.isFinite(residual.at(point))) point[input] = held - step;
    const change = residual.at(point) - value;
    if (!Number.isFinite(change)) break;
    slope = change / (point[input] - held);
    if (Math.abs(change) > 1e-11 * Math.abs(value)) break;
  }
  point[input] = held;
  return slope;
}
