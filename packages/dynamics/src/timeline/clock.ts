import { ModelError } from '@optigraph/core';
import { div, Expression, mul, type Operand } from '@optigraph/graph';
import { show } from '../checks.js';
import type { Mesh } from './mesh.js';
import type { Values } from './values.js';

/** The times that are known fractions of a duration. Timelines of one duration read each other at such times. */
const fractions: WeakMap<Expression, { readonly duration: Operand; readonly fraction: number }> = new WeakMap();

/**
 * Turns times into positions on a mesh and back. Under a duration that is a number, a position is the time. Under any
 * other it is the fraction of the duration, and times are expressions.
 */
export class Clock {
  readonly name: string;
  readonly duration: Operand;
  readonly mesh: Mesh;
  readonly #times: Operand[] = [];

  constructor(name: string, duration: Operand, mesh: Mesh) {
    this.name = name;
    this.duration = duration;
    this.mesh = mesh;
  }

  timeAt(position: number): Operand {
    const { duration } = this;
    if (typeof duration === 'number') return position;
    const time = mul(position, duration);
    fractions.set(time, { duration, fraction: position });
    return time;
  }

  /** The time of an index into the mesh's positions. */
  timeOf(point: number): Operand {
    if (typeof this.duration === 'number') return this.mesh.positions[point];
    this.#times[point] ??= this.timeAt(this.mesh.positions[point]);
    return this.#times[point];
  }

  /** A number if it is known before the solve. `reader` is the name of what is read at that time. */
  positionOf(time: Operand, reader: string): Operand {
    const { duration } = this;
    if (time instanceof Expression) {
      if (typeof duration === 'number') return time;
      const known = fractions.get(time);
      return known?.duration === duration ? known.fraction : time === duration ? 1 : div(time, duration);
    }
    if (typeof duration === 'number') return this.#within(time, time, duration, reader);
    this.#within(Number.isFinite(time) && time >= 0 ? 0 : NaN, time, duration, reader);
    return time === 0 ? 0 : div(time, duration);
  }

  /** The position of a time in a result. */
  positionIn(values: Values, time: Operand, reader: string): number {
    const number = time instanceof Expression ? values.value(time) : time;
    const position = number === 0 ? 0 : number / this.pace(values);
    return this.#within(position, number, values.value(this.duration), reader);
  }

  /** The time that passes for each unit of position. */
  pace(values: Values): number {
    return typeof this.duration === 'number' ? 1 : values.value(this.duration);
  }

  #within(position: number, time: number, end: Operand, reader: string): number {
    if (typeof time === 'number' && this.mesh.contains(position)) return position;
    throw new ModelError(`"${reader}" has no value at the time ${show(time)}: "${this.name}" runs from 0 to ${end}.`);
  }
}
