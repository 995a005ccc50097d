import type { Constraint, Operand, OptiGraph, OptiNode, Relation } from '@optigraph/graph';
import type { Clock } from './clock.js';
import type { Trajectory } from './trajectory.js';

/** All that has been declared on a timeline. */
export interface System {
  readonly graph: OptiGraph;
  readonly clock: Clock;
  /** Holds the states at the time 0, so that all elements are alike. */
  readonly origin: OptiNode;
  readonly elements: readonly OptiNode[];
  readonly trajectories: Trajectory[];
  /** What holds at every point. */
  readonly relations: ((time: Operand) => Relation)[];
  readonly integrands: ((time: Operand) => Operand)[];
  /** The rows of each equation, equally many for each element. */
  readonly rows: (readonly Constraint[])[];
}

/** By each timeline's subgraph. */
export const systems: WeakMap<OptiGraph, System> = new WeakMap();

/** The timelines that have a node among these, in order. Views keep the nodes, though not the subgraphs. */
export function systemsOf(nodes: readonly OptiNode[]): System[] {
  return [...new Set(nodes.map((node) => node.graph))].flatMap((graph) => systems.get(graph) ?? []);
}
