export type { SourceLocation } from './errors.js';
export { ModelError, OptiGraphError, OptionError, ParseError, ResourceError, WorkerError } from './errors.js';
export * from './integer.js';
export { intern, internAll } from './intern.js';
export type {
  AnalysisHints,
  Factorization,
  Inertia,
  LinearSolver,
  LinearSolverContext,
  LinearSolverFactory,
  LinearSolverReport,
  PartialFactorization,
  PartialSolver,
  SymmetricPattern,
} from './linear-solver.js';
export type {
  Awaitable,
  BlockTree,
  DualStart,
  Nlp,
  ParameterDerivative,
  Reformulation,
  Scaling,
  TripletPattern,
} from './nlp.js';
export { checkOptionNames, closestName } from './options.js';
export type { AdjacencyGraph, Hypergraph, Ordering } from './ordering.js';
export type { Note, Peers, Share } from './peers.js';
export type { Mailbox, Pool, Remote } from './pool.js';
export type { IterationRecord, Solution, Status, Timings, Violation } from './solution.js';
