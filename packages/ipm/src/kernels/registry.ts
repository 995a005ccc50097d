import { assemble, measureSizes, setDiagonal, subtractProduct, transfer } from './matrix.js';
import { expandMultipliers, expandVariables, reduceColumns, reduceConstraints, reduceEntries } from './model.js';
import type { Part, Tally } from './part.js';
import { measureErrors, measureMerit, measureSlope, moveDual, movePrimal } from './point.js';
import { aimAtCentre, completeStep, measureStep, setBarrierCurvature, setRightHandSide } from './step.js';

export type Kernel<Task, Result extends Tally | undefined = Tally | undefined> = (task: Task, part: Part) => Result;

/** Functions cannot cross threads, so a kernel travels as its place in this list. */
export const KERNELS: readonly Kernel<never>[] = [
  aimAtCentre,
  assemble,
  completeStep,
  expandMultipliers,
  expandVariables,
  measureErrors,
  measureMerit,
  measureSizes,
  measureSlope,
  measureStep,
  moveDual,
  movePrimal,
  reduceColumns,
  reduceConstraints,
  reduceEntries,
  setBarrierCurvature,
  setDiagonal,
  setRightHandSide,
  subtractProduct,
  transfer,
];
