import { ModelError } from '@optigraph/core';
import { type Constraint, evaluate, type OptiGraph, type OptiNode, type Relation, Variable } from '@optigraph/graph';

/** The smallest graph around a node that holds all the variables of a relation, or undefined if the node does. */
function homeOf(relation: Relation, node: OptiNode): OptiGraph | undefined {
  const around: OptiGraph[] = [];
  for (let graph: OptiGraph | undefined = node.graph; graph; graph = graph.parent) around.push(graph);
  let level = -1;
  evaluate(relation.body, (leaf) => {
    if (!leaf.hasVariables || (leaf instanceof Variable && leaf.node === node)) return evaluate(leaf);
    let graph = leaf instanceof Variable ? leaf.node.graph : undefined;
    while (graph && !around.includes(graph)) graph = graph.parent;
    level = Math.max(level, graph ? around.indexOf(graph) : around.length - 1);
    return evaluate(leaf);
  });
  return around[level];
}

/**
 * Adds the rows of one equation, all or none. They go to their nodes if they can, and else become links of the smallest
 * graph that holds their variables: a scenario's equation may well use a variable of the first stage.
 */
export function addRows(
  count: number,
  nodeOf: (row: number) => OptiNode,
  relationOf: (row: number) => Relation,
): Constraint[] {
  const rows: Constraint[] = [];
  let home: OptiGraph | undefined;
  const add = (relation: Relation, node: OptiNode): Constraint =>
    home ? home.link(relation) : node.subjectTo(relation);
  try {
    for (let row = 0; row < count; row++) {
      const [relation, node] = [relationOf(row), nodeOf(row)];
      // Nearly always, the first row's home is that of all. Looking at each would cost as much as adding it.
      if (row === 0) home = homeOf(relation, node);
      try {
        rows.push(add(relation, node));
      } catch (error) {
        const needed = error instanceof ModelError ? homeOf(relation, node) : home;
        if (needed === home) throw error;
        home = needed;
        rows.push(add(relation, node));
      }
    }
  } catch (error) {
    for (const row of rows) row.remove();
    throw error;
  }
  return rows;
}
