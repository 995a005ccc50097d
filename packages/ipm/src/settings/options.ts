import type { IterationRecord, LinearSolverFactory, Peers, Pool } from '@optigraph/core';

/** The settings of the method. `ipmOptions` gives each one's default, range and name in Ipopt. */
export interface IpmSettings {
  /** Largest error in the optimality conditions of an optimal point, in fitted units. */
  tolerance: number;
  /** Largest violation of a constraint at a feasible point, relative to its terms. If set, it is an absolute cap. */
  constraintTolerance: number;
  /** Largest error in stationarity of an optimal point: in the model's units if set, and otherwise in fitted ones. */
  dualTolerance: number;
  /** The same for complementarity. */
  complementarityTolerance: number;
  /** As `tolerance`, for an acceptable point. */
  acceptableTolerance: number;
  /** Acceptable iterates in a row after which to stop; 0 for never. */
  acceptableIterations: number;
  /** As `constraintTolerance`, for an acceptable point. */
  acceptableConstraintTolerance: number;
  /** As `dualTolerance`, for an acceptable point. */
  acceptableDualTolerance: number;
  /** As `complementarityTolerance`, for an acceptable point. */
  acceptableComplementarityTolerance: number;
  /** Largest relative change of the objective in the step to an acceptable point. */
  acceptableObjectiveChange: number;
  /** Size of a variable beyond which the iterates diverge: in the model's units if set, and otherwise in fitted ones. */
  divergenceThreshold: number;
  /** With `ipopt`, a small scaled error is enough, whatever the objective's accuracy. */
  stoppingRule: 'accuracy' | 'ipopt';
  /** Limit on iterations, over all strategies. */
  maxIterations: number;
  /** Limit on wall-clock seconds, over all strategies. */
  maxSeconds: number;
  /** Further strategies to try when the first one fails. */
  retries: number;
  /** How the barrier parameter falls. */
  barrierStrategy: 'monotone' | 'adaptive';
  /** The first barrier parameter. A warm start that leaves it out takes it from the starting point. */
  barrierStart: number;
  /** Most centrality correctors for a step that bounds cut short. By default, small models get none. */
  maxCorrectors: number;
  /** Most second-order corrections for a rejected step. */
  maxSecondOrderCorrections: number;
  /** Shortened steps in a row that start the watchdog; 0 for never. */
  watchdogTrigger: number;
  /** Least relative distance from the start to a bound. */
  boundPush: number;
  /** Cap on that distance, as a share of the distance between the two bounds. */
  boundFraction: number;
  /** Relative widening of bounds at the start. It shrinks with the barrier parameter, and does not show in the result. */
  boundRelaxation: number;
  /** Whether to remove variables that linear equalities fix or tie to another, and bounds that squares imply. */
  presolve: boolean;
  /** Where scale factors come from: a fit that does not depend on units, the gradients at the start, the model's `scaling`, or nowhere. */
  scaling: 'fitted' | 'gradient-based' | 'user-scaling' | 'none';
  /** Gradient-based scaling brings each gradient down to this size. */
  scalingMaxGradient: number;
  /** A further factor on the objective. */
  objectiveScaling: number;
  /** Source of second derivatives. A model without a Hessian always gets the approximation. */
  hessian: 'exact' | 'limited-memory';
  /** Steps that the limited-memory Hessian remembers. */
  limitedMemoryHistory: number;
  /** Whether to start from the model's duals too, and stay close to its start. */
  warmStart: boolean;
  /** As `boundPush`, for a warm start. */
  warmStartBoundPush: number;
  /** As `boundFraction`, for a warm start. */
  warmStartBoundFraction: number;
  /** Least size of a bound's dual in a warm start. */
  warmStartDualPush: number;
}

/** What an iteration callback is told. */
export interface IterationInfo extends IterationRecord {
  /** A copy of the current values of the model's variables. */
  x(): Float64Array;
}

/** What one solve takes. */
export interface IpmOptions extends Partial<IpmSettings> {
  /** Receives the log, line by line, in Ipopt's shape. Without it the solve is silent. */
  log?: (line: string) => void;
  /** Called at each iterate, and awaited. An answer of `false` ends the solve as `interrupted`. */
  onIteration?: (info: IterationInfo) => unknown;
  /** Ends the solve as `interrupted`, with the best point so far. */
  signal?: AbortSignal;
}

/** Where a solve keeps its iterate, so that another can go on from it. A record is a list of numbers. */
export interface Journal {
  /** The record to start from, and what to call it in messages. */
  readonly saved?: { readonly name: string; readonly record: Float64Array };
  /** Asked after each step. Among peers, all save if it is due for one. */
  isDue?(): boolean;
  /** Also called when the solve ends at a limit or a solution. */
  save?(record: Float64Array): Promise<void>;
}

/** The linear algebra that a solver keeps for its whole life. */
export interface IpmResources {
  linearSolver: LinearSolverFactory;
  /** Lent to the linear solver. */
  pool?: Pool;
  /** Makes the model one block of a larger one. The linear solver must then solve the system of all blocks. */
  peers?: Peers;
  journal?: Journal;
}
