import { type Pieces, PiecewiseFunction } from '../piecewise.js';
import type { Piece } from '../program/piece.js';
import { enlist, type Member, perform, type Task } from '../program/team.js';
import { callShape } from '../shapes/call-shape.js';
import type { KernelMode } from '../shapes/kernel.js';
import { shapeOf } from '../shapes/shape.js';

/** A piece as it is sent to a worker. Its sources and offsets refer to the arrays that the worker will get. */
export interface Parcel {
  readonly piece: Piece;
  readonly shapes: readonly (Int32Array | Pieces)[];
  readonly offsets: readonly number[];
  readonly inObjective: boolean;
}

/** The pieces that live on one worker. */
export class Share {
  private readonly mode: KernelMode;
  private readonly members: Member[] = [];

  constructor(mode: KernelMode) {
    this.mode = mode;
  }

  add(parcels: readonly Parcel[]): void {
    for (const { piece, shapes, offsets, inObjective } of parcels) {
      // A pool may pass arrays by reference, and parameters are written into this one.
      const own = { ...piece, terms: { ...piece.terms, data: piece.terms.data.slice() } };
      const rebuilt = shapes.map((shape) =>
        'breaks' in shape ? callShape(new PiecewiseFunction(shape), shape.breaks.length) : shapeOf(shape, shape.length),
      );
      this.members.push(enlist({ piece: own, shapes: rebuilt, offsets }, inObjective, this.mode));
    }
  }

  /** Writes to `target` if that is shared memory; given a size instead, returns that many results. */
  run(task: Task, parameters: Float64Array | undefined, target: Float64Array | number): Float64Array | undefined {
    if (parameters) for (const { evaluator } of this.members) evaluator.setParameters(parameters);
    if (typeof target !== 'number') {
      perform(this.members, task, target);
      return undefined;
    }
    const results = new Float64Array(target);
    perform(this.members, task, results);
    return results;
  }
}
