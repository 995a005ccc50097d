export type {
  Condition,
  FunctionDefinition,
  Hole,
  LeafValues,
  Operand,
  Pieces,
  UserFunction,
} from '@optigraph/autodiff';
export {
  abs,
  acos,
  acosh,
  add,
  and,
  asin,
  asinh,
  atan,
  atan2,
  atanh,
  atLeast,
  atMost,
  between,
  cbrt,
  ceil,
  constant,
  cos,
  cosh,
  defineFunction,
  definePiecewise,
  div,
  dot,
  Expression,
  equal,
  evaluate,
  exp,
  expm1,
  expr,
  floor,
  greaterThan,
  ifElse,
  lessThan,
  log,
  log1p,
  log2,
  log10,
  max,
  min,
  mul,
  neg,
  not,
  or,
  pow,
  product,
  Relation,
  relation,
  sign,
  sin,
  sinh,
  sqrt,
  sub,
  sum,
  tan,
  tanh,
} from '@optigraph/autodiff';
export type { Series, WarmStart } from './compile/compiled-graph.js';
export { CompiledGraph } from './compile/compiled-graph.js';
export type { ModelNames, SolutionPart } from './compile/export.js';
export { chunksOfParts, csvChunks, jsonChunks } from './compile/export.js';
export type { Lookup, Result } from './compile/result.js';
export type { BlockBuilder, BlockDeclaration, SharedVariables } from './declared-blocks.js';
export { BlockModel, declareBlocks } from './declared-blocks.js';
export type { Edge, NodeSelection, Projection } from './graph-view.js';
export { GraphView } from './graph-view.js';
export { Constraint } from './handles/constraint.js';
export type { ElementValues, VariableArrayOptions, VariableKind, VariableOptions } from './handles/declarations.js';
export { Parameter } from './handles/parameter.js';
export { Variable } from './handles/variable.js';
export { NodeView } from './node-view.js';
export { OptiGraph } from './opti-graph.js';
export { OptiNode } from './opti-node.js';
export type { PartitionLevel } from './structure/partition.js';
export type { GraphCounts } from './structure/summary.js';
