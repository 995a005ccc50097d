export type LinearSolverChoice = 'auto' | 'ldl' | 'schur' | 'schwarz' | 'mumps';

export const linearSolverNames: readonly LinearSolverChoice[] = ['auto', 'ldl', 'schur', 'schwarz', 'mumps'];

/** The flags that `solve` and every example share. */
export interface SolveFlags {
  readonly threads?: number;
  readonly linearSolver?: LinearSolverChoice;
  readonly blockSolver?: 'ldl' | 'mumps';
  readonly mpi?: boolean;
  readonly report?: string;
  readonly json?: boolean;
  readonly output?: readonly string[];
  readonly dumpKkt?: string;
  readonly checkDerivatives?: boolean;
  readonly encoding?: string;
  readonly checkpoint?: string;
  readonly checkpointSeconds?: number;
  readonly resume?: string;
  /** Examples only. */
  readonly writeNl?: string;
}

/** The flags of all examples. Each takes some of them. */
export interface ExampleFlags extends SolveFlags {
  readonly scenarios?: number;
  readonly demands?: string;
  readonly timePoints?: number;
  readonly spacePoints?: number;
  readonly formulation?: 'graph' | 'flat';
  readonly steps?: number;
  readonly partitionByTime?: number;
  readonly parts?: number;
  readonly branches?: number;
  readonly periods?: number;
  readonly units?: number;
  readonly horizon?: number;
  readonly aggregate?: number;
}

export interface PartitionFlags {
  readonly parts: number;
  readonly imbalance?: number;
  readonly seed?: number;
  readonly json?: boolean;
}
