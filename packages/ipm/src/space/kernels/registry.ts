import type { Kernel } from '../part.js';
import { assemble, measureSizes, setDiagonal, subtractProduct, transfer } from './matrix.js';
import { expandMultipliers, expandVariables, reduceColumns, reduceConstraints, reduceEntries } from './model.js';
import { measureErrors, measureMerit, measureSlope, moveDual, movePrimal } from './point.js';
import {
  aimAtCentre,
  completeStep,
  measureStep,
  predictProducts,
  setBarrierCurvature,
  setRightHandSide,
} from './step.js';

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
  predictProducts,
  reduceColumns,
  reduceConstraints,
  reduceEntries,
  setBarrierCurvature,
  setDiagonal,
  setRightHandSide,
  subtractProduct,
  transfer,
];
