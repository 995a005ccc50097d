import { div, dot, type Expression, type Operand, type Variable } from '@optigraph/graph';
import type { Clock } from './clock.js';
import { slopeWeights } from './radau.js';
import { type Layout, lagrange, Trajectory } from './trajectory.js';
import { starts } from './values.js';

/** A trajectory that is continuous and has a rate of change. Made by `addState`. */
export class State extends Trajectory {
  /** @internal What `initial` was given as. */
  given: Operand | undefined = undefined;
  /** @internal */
  scale: number | undefined = undefined;
  /**
   * @internal The rate at each point, under a duration that is to be found. The equations then multiply by the
   * duration, which is far milder than dividing by it.
   */
  rates: readonly Variable[] = [];

  /** @internal */
  constructor(name: string, variables: readonly Variable[], clock: Clock) {
    const { nodes, points } = clock.mesh.scheme;
    const layout: Layout = { kind: 'state', nodes, stride: points.length };
    super(name, variables, layout, clock);
  }

  /** Its variable at the time 0. */
  get initial(): Variable {
    return this.variables[0];
  }

  /** Its variable at the end. */
  get final(): Variable {
    return this.variables[this.variables.length - 1];
  }

  /** Its derivative by time, for use in the model. Times are read as by `at`. */
  rate(time: Operand): Expression {
    if (this.standIn && time === this.standIn.time) return this.standIn.rate;
    const { mesh, duration } = this.clock;
    const { nodes } = this.layout;
    const position = this.clock.positionOf(time, this.name);
    let slope: Expression;
    if (typeof position === 'number') {
      const point = mesh.pointFrom(position);
      const element = mesh.elementOf(point);
      if (point === 0 || !mesh.isAt(point, position)) {
        slope = this.#combine(element, slopeWeights(nodes, mesh.fractionOf(element, position)));
      } else if (this.rates.length > 0) return this.rates[point - 1];
      else slope = this.slopeAt(point);
    } else {
      slope = this.anywhere(position, (element, τ) =>
        lagrange(nodes, τ, true).map((weight) => div(weight, mesh.width(element))),
      );
    }
    return typeof duration === 'number' ? slope : div(slope, duration);
  }

  /** @internal The derivative by position at an index into the mesh's positions, from 1. */
  slopeAt(point: number): Expression {
    const { mesh } = this.clock;
    return this.#combine(mesh.elementOf(point), mesh.scheme.slopes[(point - 1) % this.layout.stride]);
  }

  /** @internal */
  override assignStarts(values: ArrayLike<number>): void {
    super.assignStarts(values);
    this.startRates();
  }

  /** @internal Makes the starts of the rates agree with those of the values. */
  startRates(): void {
    const pace = this.clock.pace(starts);
    for (const [k, rate] of this.rates.entries())
      rate.setStart(pace > 0 ? starts.value(this.slopeAt(k + 1)) / pace : 0);
  }

  #combine(element: number, weights: readonly number[]): Expression {
    const width = this.clock.mesh.width(element);
    return dot(
      weights.map((weight) => weight / width),
      this.variablesOf(element),
    );
  }
}
