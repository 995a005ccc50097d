import type { KernelMode } from '../shapes/kernel.js';
import type { PlacedPiece } from './compiler.js';
import { Order } from './piece.js';
import { PieceEvaluator } from './piece-evaluator.js';

/** A piece that is ready to run. */
export interface Member extends PlacedPiece {
  readonly inObjective: boolean;
  readonly evaluator: PieceEvaluator;
}

/** One call of an `Nlp`. The Hessian involves all pieces; the others, those of the objective or the rest. */
export interface Task {
  readonly order: Order;
  readonly ofObjective: boolean;
  readonly x: Float64Array;
  readonly objectiveWeight?: number;
  readonly multipliers?: Float64Array;
}

export function enlist(placed: PlacedPiece, inObjective: boolean, mode: KernelMode): Member {
  const { piece, shapes, offsets } = placed;
  return { piece, shapes, offsets, inObjective, evaluator: new PieceEvaluator(piece, shapes, mode) };
}

export function takesPart({ piece, inObjective }: Member, { order, ofObjective }: Task): boolean {
  return piece.sizes[order] > 0 && (order === Order.hessian || inObjective === ofObjective);
}

/** The member's stretch of an array that holds the results of all, for one order. */
export function stretchOf({ piece, offsets }: PlacedPiece, order: Order, all: Float64Array): Float64Array {
  return all.subarray(offsets[order], offsets[order] + piece.sizes[order]);
}

/** Lets each member write its stretch of `out`. */
export function perform(members: readonly Member[], task: Task, out: Float64Array): void {
  const { order, x, multipliers } = task;
  const weight = multipliers && Float64Array.of(task.objectiveWeight ?? 1);
  for (const member of members) {
    if (!takesPart(member, task)) continue;
    const weights = multipliers && (member.inObjective ? weight : stretchOf(member, Order.value, multipliers));
    member.evaluator.evaluate(order, x, weights, stretchOf(member, order, out));
  }
}
