import type { Scheme } from '../timeline/radau.js';
import type { System } from '../timeline/system.js';
import type { Values } from '../timeline/values.js';
import { match } from './matching.js';
import { findRoot, type SquareSystem } from './newton.js';
import { type Residual, type Stage, Stages, slopeOf } from './stage.js';

/** One step of collocation to be taken, within one element. */
export interface Step {
  readonly element: number;
  /** Positions. */
  readonly from: number;
  readonly to: number;
  readonly scheme: Scheme;
  /** Each trajectory's value at `from`. */
  readonly before: Float64Array;
  /** Whether the unknowns are sought from `before`, and not from the values that their trajectories have. */
  readonly afresh: boolean;
}

/** What a step has found at one of its points. */
export interface Reached {
  readonly position: number;
  /** The trajectories' values, then their rates. */
  readonly point: Float64Array;
  readonly stage: Stage;
}

/** The collocation equations of a step. Unknown u has its value at point j in `x[u·points + j]`; equations likewise. */
class Collocation implements SquareSystem {
  readonly #reached: readonly Reached[];
  readonly #before: Float64Array;
  /** The scheme's slopes, by time. */
  readonly #slopes: readonly (readonly number[])[];
  readonly #unknowns: readonly number[];
  readonly #equations: readonly number[];

  constructor(reached: Reached[], step: Step, pace: number, unknownOf: ReadonlyMap<number, number>) {
    const length = pace * (step.to - step.from);
    const pairs = [...unknownOf].sort((a, b) => a[1] - b[1]);
    this.#reached = reached;
    this.#before = step.before;
    this.#slopes = step.scheme.slopes.map((row) => row.map((slope) => slope / length));
    this.#equations = pairs.map(([equation]) => equation);
    this.#unknowns = pairs.map(([, unknown]) => unknown);
  }

  guess(afresh: boolean): Float64Array {
    return Float64Array.from(
      this.#unknowns.flatMap((i) => this.#reached.map(({ point }) => (afresh ? this.#before : point)[i])),
    );
  }

  /** Writes the unknowns, and the rates that follow from them, into the points. */
  place(x: Float64Array): void {
    const [reached, before] = [this.#reached, this.#before];
    for (const [u, i] of this.#unknowns.entries()) {
      for (let j = 0; j < reached.length; j++) reached[j].point[i] = x[u * reached.length + j];
    }
    for (const [j, { point }] of reached.entries()) {
      for (let i = 0; i < before.length; i++) {
        let rate = 0;
        for (let k = 0; k < reached.length; k++) rate += this.#slopes[j][k + 1] * (reached[k].point[i] - before[i]);
        point[before.length + i] = rate;
      }
    }
  }

  residuals(x: Float64Array): Float64Array {
    this.place(x);
    return x.map((_, row) => this.#residual(row).at(this.#reached[row % this.#reached.length].point));
  }

  linearize(x: Float64Array, residuals: Float64Array): { rows: Float64Array[]; sizes: Float64Array } {
    this.place(x);
    const [points, count] = [this.#reached.length, this.#before.length];
    const columnOf = new Map(this.#unknowns.map((i, u) => [i, u * points]));
    const sizes = new Float64Array(x.length);
    const rows = Array.from(x, (_, r) => {
      const [row, j, residual] = [new Float64Array(x.length), r % points, this.#residual(r)];
      for (const input of residual.inputs) {
        const slope = slopeOf(residual, this.#reached[j].point, input, residuals[r]);
        const [i, column] = [input % count, columnOf.get(input % count)];
        for (let k = 0; k < points; k++) {
          const entry = slope * (input >= count ? this.#slopes[j][k + 1] : Number(k === j));
          sizes[r] += Math.abs(entry) * Math.max(Math.abs(this.#reached[k].point[i]), Math.abs(this.#before[i]));
          if (column !== undefined) row[column + k] += entry;
        }
      }
      return row;
    });
    return { rows, sizes };
  }

  #residual(row: number): Residual {
    const points = this.#reached.length;
    return this.#reached[row % points].stage.equations[this.#equations[Math.floor(row / points)]] as Residual;
  }
}

/** Integrates a timeline's equations away from the solver. What they leave open is read from `values`. */
export class Stepper {
  readonly #system: System;
  readonly #values: Values;
  readonly #stages: Stages;

  constructor(system: System, values: Values) {
    this.#system = system;
    this.#values = values;
    this.#stages = new Stages(system, values);
  }

  /** The values that the trajectories have at a position. */
  held(element: number, position: number): Float64Array {
    return Float64Array.from(this.#system.trajectories, (each) => each.valueIn(this.#values, element, position));
  }

  /** Gives the step's points, or undefined if its equations could not be solved. */
  take(step: Step): Reached[] | undefined {
    const { element, from, to, scheme, before, afresh } = step;
    const reached = scheme.points.map((τ): Reached => {
      const position = τ === 1 ? to : from + τ * (to - from);
      const point = new Float64Array(2 * before.length);
      point.set(this.held(element, position));
      return { position, point, stage: this.#stages.at(position) };
    });
    const pace = this.#system.clock.pace(this.#values);
    const collocation = new Collocation(reached, step, pace, this.#chooseUnknowns(reached));
    const root = findRoot(collocation, collocation.guess(afresh));
    if (root) collocation.place(root);
    return root && reached;
  }

  /** The equations go first to states whose rates they hold, then to algebraics, other states, and last to controls. */
  #chooseUnknowns(reached: readonly Reached[]): Map<number, number> {
    const { trajectories, relations } = this.#system;
    const count = trajectories.length;
    const equationsOf = trajectories.map(() => new Set<number>());
    const ranks = trajectories.map(({ layout }): number => ({ algebraic: 1, state: 2, control: 3 })[layout.kind]);
    for (let equation = 0; equation < relations.length; equation++) {
      const residuals = reached.map(({ stage }) => stage.equations[equation]);
      if (residuals.includes(undefined)) continue;
      for (const input of residuals.flatMap((residual) => residual?.inputs ?? [])) {
        equationsOf[input % count].add(equation);
        if (input >= count) ranks[input - count] = 0;
      }
    }
    return match(
      [...ranks.keys()].sort((a, b) => ranks[a] - ranks[b]),
      equationsOf,
    );
  }
}
