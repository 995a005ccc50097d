import type { Functions } from '../model/split-sum.js';
import { indexOf, Kind, kindOf } from '../model/tape.js';

/** A nonlinear program whose functions are references on a tape. */
export interface TapeProblem extends Functions {
  /** The index in x of a variable on the tape, or −1 if it is held. */
  readonly positionOf: (variable: number) => number;
  readonly heldValue: (variable: number) => number;
  readonly parameterValues: Float64Array;
  readonly variableLower: Float64Array;
  readonly variableUpper: Float64Array;
  readonly start: Float64Array;
  readonly constraintLower: Float64Array;
  readonly constraintUpper: Float64Array;
}

/** The index in x of a reference, or −1 if it is anything but a variable that is free to move. */
export function positionOfLeaf(problem: TapeProblem, ref: number): number {
  return kindOf(ref) === Kind.variable ? problem.positionOf(indexOf(ref)) : -1;
}

/** The value of a constant, a parameter or a held variable. */
export function fixedValue(problem: TapeProblem, ref: number): number {
  if (kindOf(ref) === Kind.constant) return problem.tape.value(ref);
  return kindOf(ref) === Kind.parameter ? problem.parameterValues[indexOf(ref)] : problem.heldValue(indexOf(ref));
}
