import { ModelError } from '@optigraph/core';
import { dot, type Expression, expr, ifElse, lessThan, type Operand, sum, type Variable } from '@optigraph/graph';
import { show } from '../checks.js';
import type { Clock } from './clock.js';
import { valueWeights } from './radau.js';
import { checkValues, starts, type Values } from './values.js';

/** One number for all times, or a function of the time and of the fraction of the duration that has passed. */
export type Profile = number | ((time: number, fraction: number) => number);

/** How variables make up a polynomial on each element. */
export interface Layout {
  readonly kind: 'state' | 'algebraic' | 'control';
  /** Where in an element its variables stand. Element e has those from `e·stride` on. */
  readonly nodes: readonly number[];
  readonly stride: number;
}

/** What a trajectory reads as at one time, while the equations are examined away from the mesh. */
export interface StandIn {
  readonly time: Operand;
  readonly value: Expression;
  readonly rate: Expression;
}

/** A profile at each of some positions. */
export function sampleProfile(name: string, profile: Profile, clock: Clock, positions: Float64Array): Float64Array {
  const pace = clock.pace(starts);
  return positions.map((position) => {
    const value = typeof profile === 'function' ? profile(position * pace, position / clock.mesh.span) : profile;
    if (Number.isFinite(value)) return value;
    throw new ModelError(
      `The start of "${name}" at the time ${position * pace} is ${show(value)}, not a finite number.`,
    );
  });
}

/** The position of each variable under a layout. */
export function positionsOf({ kind, stride }: Layout, { mesh }: Clock): Float64Array {
  return kind === 'state' ? mesh.positions : (stride === 1 ? mesh.ends : mesh.positions).subarray(1);
}

/** A quantity over time: a polynomial on each element. Made by `addControl` and `addAlgebraic`. */
export class Trajectory {
  readonly name: string;
  /** Its unknowns in order of time. `valuesIn` gives their times. */
  readonly variables: readonly Variable[];
  /** @internal */
  readonly layout: Layout;
  /** @internal */
  readonly clock: Clock;
  /** @internal */
  standIn: StandIn | undefined = undefined;

  /** @internal */
  constructor(name: string, variables: readonly Variable[], layout: Layout, clock: Clock) {
    this.name = name;
    this.variables = variables;
    this.layout = layout;
    this.clock = clock;
  }

  /**
   * Its value at a time, for use in the model. Where two elements meet, the earlier one counts. If the time's element
   * is not known before the solve, as for a number under a variable duration, the expression holds all elements.
   */
  at(time: Operand): Expression {
    if (this.standIn && time === this.standIn.time) return this.standIn.value;
    const { mesh } = this.clock;
    const { nodes, stride, kind } = this.layout;
    const position = this.clock.positionOf(time, this.name);
    if (typeof position !== 'number') return this.anywhere(position, (_, τ) => lagrange(nodes, τ));
    const point = mesh.pointFrom(position);
    const element = mesh.elementOf(point);
    if (nodes.length === 1) return this.variables[element * stride];
    const index = kind === 'state' ? point : point - 1;
    if (index >= 0 && mesh.isAt(point, position)) return this.variables[index];
    return dot(valueWeights(nodes, mesh.fractionOf(element, position)), this.variablesOf(element));
  }

  /** Its value at a time in a result. A control is kept within its bounds, which its polynomial may leave between points. */
  valueAt(result: Values, time: Operand): number {
    checkValues('valueAt', result);
    const { mesh } = this.clock;
    const position = this.clock.positionIn(result, time, this.name);
    return this.valueIn(result, mesh.elementOf(mesh.pointFrom(position)), position);
  }

  /** The times and values of its `variables` in a result. */
  valuesIn(result: Values): { times: number[]; values: number[] } {
    checkValues('valuesIn', result);
    const pace = this.clock.pace(result);
    return {
      times: Array.from(positionsOf(this.layout, this.clock), (position) => position * pace),
      values: this.variables.map((variable) => result.value(variable)),
    };
  }

  /** Sets the values from which later solves start, and at which a simulation holds a control. */
  setStart(profile: Profile): this {
    this.assignStarts(sampleProfile(this.name, profile, this.clock, positionsOf(this.layout, this.clock)));
    return this;
  }

  /** Says what to write in place of a bare trajectory, since messages about templates quote it. */
  toString(): string {
    return `${this.name}, without .at(t)`;
  }

  /** @internal */
  assignStarts(values: ArrayLike<number>): void {
    for (const [k, variable] of this.variables.entries()) variable.setStart(values[k]);
  }

  /** @internal */
  variablesOf(element: number): Variable[] {
    const { nodes, stride } = this.layout;
    return this.variables.slice(element * stride, element * stride + nodes.length);
  }

  /** @internal */
  valueIn(values: Values, element: number, position: number): number {
    const own = this.variablesOf(element);
    const weights = valueWeights(this.layout.nodes, this.clock.mesh.fractionOf(element, position));
    const value = own.reduce((total, variable, k) => total + weights[k] * values.value(variable), 0);
    return this.layout.kind === 'control' ? this.bounded(element, value) : value;
  }

  /** @internal The nearest value within the widest bounds on an element. */
  bounded(element: number, value: number): number {
    const own = this.variablesOf(element);
    const lower = Math.min(...own.map((variable) => variable.lower));
    return Math.min(Math.max(value, lower), Math.max(...own.map((variable) => variable.upper)));
  }

  /** @internal A choice among all elements by a position that the solve determines. The outer ones reach past the ends. */
  anywhere(position: Expression, weightsOf: (element: number, τ: Expression) => Operand[]): Expression {
    const { mesh } = this.clock;
    const among = (first: number, last: number): Expression => {
      if (first === last) {
        const weights = weightsOf(first, expr`(${position} - ${mesh.ends[first]}) / ${mesh.width(first)}`);
        return dot(weights, this.variablesOf(first));
      }
      const middle = (first + last) >> 1;
      return ifElse(lessThan(mesh.ends[middle + 1], position), among(middle + 1, last), among(first, middle));
    };
    return among(0, mesh.elements - 1);
  }
}

/** `valueWeights` as expressions of τ or, with `differentiated`, `slopeWeights`. */
export function lagrange(nodes: readonly number[], τ: Expression, differentiated: boolean = false): Expression[] {
  return nodes.map((own, k) => {
    const others = nodes.filter((_, m) => m !== k);
    const scale = others.reduce((product, other) => product / (own - other), 1);
    const without = (skipped: number): Operand =>
      others.reduce<Operand>(
        (product, other, m) => (m === skipped ? product : expr`${product} * (${τ} - ${other})`),
        scale,
      );
    return sum(differentiated ? others.map((_, m) => without(m)) : [without(-1)]);
  });
}
