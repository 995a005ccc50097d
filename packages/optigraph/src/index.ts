export type {
  AdjacencyGraph,
  AnalysisHints,
  Factorization,
  Hypergraph,
  Inertia,
  IterationRecord,
  LinearSolver,
  LinearSolverFactory,
  Nlp,
  Pool,
  SearchRecord,
  SearchReport,
  SearchSettings,
  Solution,
  SpecialOrderedSet,
  Status,
  SymmetricPattern,
  Violation,
} from '@optigraph/core';
export { ModelError, OptiGraphError, OptionError, ParseError, ResourceError, WorkerError } from '@optigraph/core';
export * from '@optigraph/graph';
export type {
  DerivativeCheckOptions,
  DerivativeMismatch,
  IpmOptions,
  IpmSettings,
  IterationInfo,
} from '@optigraph/ipm';
export { checkDerivatives } from '@optigraph/ipm';
export type { Partitioning, PartitionOptions } from '@optigraph/partition';
export { partitionGraph, partitionHypergraph } from '@optigraph/partition';
export { createPool } from '@optigraph/pool';
export type { SchurOptions, SchwarzFactory, SchwarzOptions } from '@optigraph/schur';
export type { LdlOptions } from '@optigraph/sparse';
export type { BlockResult, FetchedBlock } from './blocks/result.js';
export type { CheckpointOptions } from './checkpoint/checkpointing.js';
export type { MethodOptions, SolveOptions } from './engine.js';
export type { LinearSolverName } from './linear-solvers.js';
export { ldl, schur, schwarz } from './linear-solvers.js';
export type { PreparedSolver, ResolveOptions, Sensitivity } from './prepare.js';
export { prepare } from './prepare.js';
export { solve } from './solve.js';
